-- One row per product and rule today, as now known.
{{ config(materialized='plain_view', contract={'enforced': false}) }}

select * from {{ macro_ref('rule_values_as_of') }}(now())  -- noqa: AM04
