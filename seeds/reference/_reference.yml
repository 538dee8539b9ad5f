seeds:
  - name: iso_10383
    description: Market identifier codes, active or expired, from the `iso10383` package.
    config:
      column_types: {cash_market_id: varchar, status: varchar}
  - name: currencies
    description: The ISO 4217 codes in the `pycountry` package, the withdrawn ones in `babel`, and GBX.
    config:
      column_types: {currency: varchar, origin: varchar}
  - name: eurex_holidays
    description: Weekdays on which Eurex is closed, from the XEUR calendar of `exchange_calendars`.
    config:
      column_types: {holiday: date}
  - name: home_markets
    description: Eurex's trading days on which a country's home market is closed or closes early, from `exchange_calendars`.
    config:
      column_types: {country: varchar, cash_market_id: varchar, closed_on: date, closes_at: time, is_for_lists: boolean}
  - name: last_day_rules
    description: How the last trading day of a contract month is found. It is model-labelled, and docs/days.md has its sources.
    config:
      column_types: {applies_to: varchar, country: varchar, last_day_rule: varchar, margin: integer, sources: varchar}
