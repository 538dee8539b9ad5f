# The steps of product_periods, and then those of judge_trades, in order. None is an object in the warehouse.
models:
  - {name: period_bounds, description: The least and the greatest value that a contested rule may have.}
  - {name: period_evidence, description: The last word on each rule that a verdict rests on.}

  - {name: given_trades, description: "The caller's trades, in our own words and types."}
  - {name: trade_days, description: The calendar and the pulls for each day of the trades.}
  - {name: expiry_lists, description: Each product's list of expiries on those days.}
  - {name: keyed_trades, description: Each trade with its list of expiries.}
  - {name: trade_contracts, description: The contracts that each trade's expiry can mean.}
  - {name: banded_trades, description: Each trade beside its bands.}
  - {name: placed_trades, description: Each trade beside its day and its product's period.}
  - {name: measured_trades, description: What is true of each trade under every reading of its rules.}
  - {name: weighed_trades, description: The evidence for each rule of each trade.}
  - {name: trade_outcomes, description: Each rule's outcome.}
  - {name: trade_reasons, description: "Why each trade did not pass, in words."}
