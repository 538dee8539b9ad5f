models:
  - name: listed_days
    description: The step that the three macros below share. It is no object in the warehouse.
  - name: product_calendar
    description: Whether each listed product trades on each day, why not, and who says so.
  - name: product_days
    description: Each listed product's sessions and main rules, for each day.
  - name: closure_gaps
    description: The years for which no list on record has a product's closures.
  - name: last_trading_day
    description: The last trading day of a month's regular contract.
  - name: missed_pulls
    description: The runs of trading days for which no pull is on record.
