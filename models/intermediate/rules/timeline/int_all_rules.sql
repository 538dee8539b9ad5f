-- One row per rule that has a timeline: those that are declared, and the firm's own, which need no declaration.
{{ config(materialized='plain_view') }}

select rule, timeline, partner, season, kind, instrument, is_label, is_kept, is_internal from {{ ref('int_rules') }}
union all by name
select distinct rule, rule as timeline, false as is_label, false as is_kept, false as is_internal
from {{ ref('stg_own_rules') }}
where starts_with(rule, 'own_')
