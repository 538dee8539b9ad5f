-- One row per statement of a document on the book's ticks, with the bands that follow the first. No bands says that one
-- tick holds at every price.
{% set later_cells = ['threshold', 'tick_above', 'threshold_2', 'tick_above_2'] %}
{% set tables = "('premium_thresholds', 'product_specs')" %}

with statements as (
    select * from {{ ref('int_statements') }}
    where rule_table in {{ tables }}
),

lines as (
    select * from {{ ref('int_release_rows') }}
    where rule_table in {{ tables }}
),

-- A partial row that gives part of a ladder takes the rest from the row that it lies on.
ladders as (
    select
        statements.* replace ({{ shared_period('statements', 'merged', 'known') }}),
        coalesce(merged.merged_cells, lines.cells) as whole_row,
        coalesce(lines.cells['tick_below'], lines.cells['tick_size']) is not null as gives_first,
        list_count([lines.cells[cell] for cell in {{ later_cells }}]) > 0 as gives_later,
        {% for name in later_cells %}
            whole_row['{{ name }}']::decimal(18, 6) as {{ name }},
        {% endfor %}
        coalesce({{ later_cells | join(', ') }}) is not null as has_later
    from statements
    {{ join_stated_row('lines', 'statements', among='lines') }}
    left join {{ ref('int_overlaid_states') }} as merged on statements.statement_id = merged.partial_id
),

-- A whole table of thresholds also speaks of each option that it leaves out.
left_out as (
    select
        options.key,
        whole.entry_number,
        whole.effective_from,
        whole.certain_from,
        {{ shared_period('options', 'whole', 'known') }}
    from {{ ref('int_versions') }} as options
    inner join {{ ref('int_releases') }} as whole on {{ holds_on('options', 'whole.effective_from', 'whole') }}
    anti join lines
        on
            options.key = lines.key and whole.entry_number = lines.entry_number
            and lines.rule_table = 'premium_thresholds'
    where
        options.rule_table = 'stock_options' and not options.is_absent
        and whole.is_consolidated and list_contains(whole.rule_tables, 'premium_thresholds')
)

select
    statement_id,
    key,
    (case
        when row_hash is null then if(rule_table = 'premium_thresholds' and kind = 'deletion', [], null)
        when not gives_later and (has_later or not gives_first) then null
        when not gives_later and rule_table = 'product_specs' then []
        else
            [{{ band("'price'", 'threshold', '[' ~ positive('tick_above') ~ ']') }}] || if(
                coalesce(threshold_2, tick_above_2) is null,
                [], [{{ band("'price'", 'threshold_2', '[' ~ positive('tick_above_2') ~ ']') }}]
            )
    end)::varchar as value,
    rule_table as source,
    kind != 'partial' as may_end,
    if(rule_table = 'premium_thresholds', '[]', null) as ended_value,
    valid_from,
    is_start_known as is_dated,
    certain_from,
    if(rule_table = 'product_specs', {{ precedence('product_specs') }}, {{ precedence('annex') }})
    - if(kind = 'witness', {{ precedence('witness') }}, 0) as precedence,
    entry_number,
    known_from,
    known_to
from ladders
union all
select
    null as statement_id,
    key,
    '[]' as value,
    'premium_thresholds' as source,
    false as may_end,
    null as ended_value,
    effective_from as valid_from,
    true as is_dated,
    certain_from,
    {{ precedence('annex') }} as precedence,
    entry_number,
    known_from,
    known_to
from left_out
