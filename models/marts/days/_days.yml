models:
  - name: home_market_days
    description: One row per country and trading day of Eurex's on which its home market is closed or closes early, from 1999 to 2040.
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("market_country") }}'}
      - {name: cash_market_id, data_type: varchar, description: '{{ doc("home_market") }}'}
      - {name: closed_on, data_type: date, description: '{{ doc("market_day") }}'}
      - {name: closes_at, data_type: time, description: '{{ doc("market_closes_at") }}'}

  - name: regular_last_days
    description: One row per convention and contract month from 1999 to 2040, by Eurex's own calendar. The macro `last_trading_day` reads it.
    columns:
      - {name: last_day_rule, data_type: varchar, description: '{{ doc("last_day_rule") }}'}
      - {name: contract_month, data_type: date, description: '{{ doc("contract_month") }}'}
      - {name: last_trading_day, data_type: date, description: '{{ doc("last_trading_day") }}'}
      - {name: day_before, data_type: date, description: '{{ doc("day_before") }}'}
      - {name: named_by, data_type: "date[]", description: '{{ doc("named_by") }}'}
