-- One row per statement of any source about a product's rule. This is the timeline.
{{ config(materialized='plain_view') }}

with rules as (
    select * from {{ ref('int_rules') }}
),

-- These rules are read beside others, so they have a period even where nothing is on record.
openings as (
    select listings.* replace (rules.rule as rule)
    from {{ ref('int_listing_statements') }} as listings
    inner join rules
        on
            rules.rule in ('name', 'last_expiry', 'has_peer_thresholds')
            or (rules.kind is not null and rules.partner is not null)
            or rules.rule in (select partners.partner from rules as partners)
    where listings.valid_from = '-infinity'
)

{% set parts = [ref('int_listing_statements'), ref('int_other_statements'), ref('int_pull_statements')] %}
{% for relation in ['openings'] + parts %}
    select {{ statement_columns() }} from {{ relation }}
    {{ 'union all' if not loop.last }}
{% endfor %}
