seeds:
  - name: trade_log
    description: Four made-up trades.
  - name: holidays
    description: The firm's own days off. Rulebook has a table of this name too, and never reads this one.
  - name: currencies
    description: The firm's own currencies, likewise.
