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
