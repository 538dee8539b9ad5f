-- One row per statement of a document, and rule that its table can give. An empty cell and an absent row have no value.
-- noqa: disable=LT02
{{ config(materialized='plain_view') }}

with statements as (
    select * from {{ ref('int_statements') }}
    where not {{ is_pulled('rule_table') }}
),

lines as (
    select * from {{ ref('int_release_rows') }}
    where not {{ is_pulled('rule_table') }}
),

printed as (
    select
        statements.*,
        cells.*,
        statements.row_hash is null as is_absent,
        (cells.rule = 'is_listed' and cells.reading = 'row') is true as is_listing_row,
        if(is_absent, null, {{ first_text('lines.texts', 'cells.places') }}) as text,
        not is_absent and {{ first_text('lines.texts', 'cells.set_aside_places') }} is not null as has_other_cell
    from statements
    {{ join_stated_row('lines', 'statements', among='lines') }}
    inner join {{ ref('int_rule_cells') }} as cells on statements.rule_table = cells.source
)

select
    statement_id,
    key,
    rule,
    case
        when is_listing_row and kind = 'deletion' and not is_supplement then 'false'
        -- That a circular amends a row does not say that the product is listed.
        when is_listing_row and kind = 'partial' and is_start_known then null
        else {{ value_of('text') }}
    end as value,
    value is null and has_other_cell as is_set_aside,
    source,
    kind != 'partial' and not (is_absent and outlasts_row) as may_end,
    if(is_listing_row and not is_supplement, 'false', null) as ended_value,
    is_supplement,
    valid_from,
    -- A row of thresholds shows that its option is listed, and not since when.
    is_start_known and not is_set_aside and not (is_supplement and is_listing_row) as is_dated,
    certain_from,
    precedence - if(kind = 'witness', {{ precedence('witness') }}, 0) as precedence,
    entry_number,
    known_from,
    known_to
from printed
