-- One row per option, row of allocation_schemes that it takes, and rectangle of the two times.
{{ config(materialized='macro_table', meta={'is_hidden': true}) }}
{{ after_gate() }}

select
    members.product_id,
    members.group_key as key,
    {{ published_periods('members') }}
from {{ ref('int_memberships') }} as members
where members.is_allocation
