# In order. product_closures_history weighs the statements of the last two.
models:
  - {name: int_product_places, description: The group and the countries by which closures reach each product.}
  - {name: int_day_statements, description: "What documents, and home markets' calendars, say of each product's days."}
  - {name: int_pulled_day_statements, description: What T7's lists of holidays say of them.}
