{#
    The columns of a rule statement.
      key                   the product, or the group
      value                 null if it ends the rule
      valid_from            its day
      is_dated              whether it says that the value began on that day
      certain_from          the first day on which it surely holds, which is later for a window
      moved_since           for a move to a group, the earliest day on which the move can have fallen
      precedence            with `entry_number`, its order on its day. One that follows from others has entry 0
      is_set_aside          whether it only ends the rule because another rule takes its place
      is_repeated_by_pulls  whether each pull of its source repeats it, until the next statement
#}
{% macro statement_columns() -%}
    key::varchar as key,
    rule::varchar as rule,
    value::varchar as value,
    valid_from::date as valid_from,
    is_dated::boolean as is_dated,
    certain_from::date as certain_from,
    moved_since::date as moved_since,
    source::varchar as source,
    release_id::varchar as release_id,
    precedence::smallint as precedence,
    entry_number::integer as entry_number,
    is_set_aside::boolean as is_set_aside,
    is_repeated_by_pulls::boolean as is_repeated_by_pulls,
    known_from::timestamptz as known_from,
    known_to::timestamptz as known_to
{%- endmacro %}


{# On one day the greatest wins, and then the later entry. A witness ranks lower by so much that it comes first. #}
{% macro precedence(origin) %}
    {{ return({'annex': 100, 'product_specs': 200, 'product_facts': 250, 'afresh': 300, 't7': 400, 'witness': 1000}[origin]) }}
{% endmacro %}


{# The statement that opens a timeline, so that the timeline has a period for every day and instant. #}
{% macro not_on_record() -%}
    null::varchar as value,
    date '-infinity' as valid_from,
    false as is_dated,
    date '-infinity' as certain_from,
    timestamptz '-infinity' as known_from,
    timestamptz 'infinity' as known_to
{%- endmacro %}


{# The order in which the statements of one key and rule apply. #}
{% macro by_precedence() -%}
    valid_from, precedence, entry_number, is_repeated_by_pulls desc, value nulls first, source, release_id
{%- endmacro %}


{# Numbers the statements of each key and rule in the order in which they apply, as the engine's macros need them. #}
{% macro in_order(statements) -%}
    -- Most rules never change. Of those, no statement can open a period once a first one is known for good.
    with unchanging as (
        select key, rule, min(struct_pack(known_from, valid_from)) filter (known_to = 'infinity') as first
        from {{ statements }}
        where isfinite(valid_from)
        group by key, rule
        having min(coalesce(value, '')) = max(coalesce(value, '')) and min(source) = max(source)
    ),

    unordered as materialized (
        select stated.* from {{ statements }} as stated
        left join unchanging on stated.key = unchanging.key and stated.rule = unchanging.rule
        where (stated.valid_from > first['valid_from'] and stated.known_from >= first['known_from']) is not true
    ),

    -- A change is dated if any statement of its day dates it, though a pull of that day comes last. So an undated
    -- statement is given again as dated, one place later, for as long as the dated one is known.
    dated_beside as (
        select
            seen.* replace (true as is_dated, {{ shared_period('seen', 'dated', 'known') }}),
            case
                when (seen.value is not distinct from dated.value)
                    then struct_pack(dated.precedence, dated.entry_number, dated.release_id, dated.source)
            end as dated_by
        from unordered as seen
        inner join unordered as dated
            on seen.key = dated.key and seen.rule = dated.rule and seen.valid_from = dated.valid_from
            and {{ periods_overlap('seen', 'dated', 'known') }}
        where dated.is_dated and not seen.is_dated
    )

    select *, (dense_rank() over (order by key, rule))::integer as key_id, (row_number() over in_order)::integer as statement_id
    from (from unordered union all by name from dated_beside)
    window in_order as (
        order by
            key, rule, {{ by_precedence() }}, is_dated, certain_from desc, dated_by nulls first, is_set_aside,
            known_from, known_to
    )
{%- endmacro %}


{#
    One row per run of statements with the same value, or other expression: its first statement, and its rectangle. If that
    statement is undated, the run can have begun on any day from `seen_since`.
#}
{% macro runs(statements, same='value') -%}
    with timeline as materialized (
        select *, {{ same }} as run_value from ({{ in_order(statements) }})
    ),

    steps as (
        select pairs.*, if(stated.is_dated, null, previous.valid_from + 1) as seen_since
        from ({{ successions('timeline') }}) as pairs
        inner join timeline as stated on pairs.statement_id = stated.statement_id
        left join timeline as previous on pairs.previous_id = previous.statement_id
        where previous.statement_id is null or stated.run_value is distinct from previous.run_value
    ),

    openings as materialized (
        {{ merge_periods('steps', ['key_id', 'statement_id', 'valid_from', 'seen_since'], 'known') }}
    )

    select timeline.* replace ({{ shared_period('spans', 'openings', 'known') }}), spans.valid_to, openings.seen_since
    from ({{ rectangles('openings') }}) as spans
    inner join openings on spans.statement_id = openings.statement_id and {{ periods_overlap('spans', 'openings', 'known') }}
    inner join timeline on spans.statement_id = timeline.statement_id
{%- endmacro %}


{#
    Every pull states each of its values, but nearly all only repeat the pull before. This gives the statements that can
    matter, from rows of int_pulled_values: a value's first and last pull, and those on either side of another statement.
#}
{% macro pull_statements(pulled_values, others) -%}
    with stretches as materialized (
        select * from {{ pulled_values }}
    ),

    days as materialized (
        select *, valid_from as day from stretches
        union all
        select *, valid_to as day from stretches where valid_to < 'infinity'
        union all
        select stretches.* replace ({{ shared_period('stretches', 'others', 'known') }}), others.valid_from as day
        from stretches
        inner join {{ others }} as others
            on stretches.product_id = others.key and stretches.rule = others.rule
            and {{ holds_on('stretches', 'others.valid_from', 'others') }}
    ),

    neighbours as materialized (
        select wanted.day, pulls.*
        from (select source, day, min(known_from) as first_known from days group by source, day) as wanted
        inner join {{ ref('int_pull_neighbours') }} as pulls
            on wanted.source = pulls.rule_table and wanted.day > pulls.days_after and wanted.day <= pulls.days_up_to
            and wanted.first_known < pulls.known_to
    ),

    pulled as (
        select
            days.product_id as key, days.rule, days.value, days.source, days.is_set_aside, pulls.pulled_on as valid_from,
            pulls.release_id, pulls.entry_number, days.day < days.valid_to as is_repeated_by_pulls,
            {{ shared_period('days', 'pulls', 'known') }}
        from days
        inner join neighbours as pulls
            on days.source = pulls.rule_table and days.day = pulls.day and {{ holds_on('days', 'pulls.pulled_on', 'pulls') }}
        -- Until the next pull comes, none is known to be a season's last.
        where days.day < days.valid_to or pulls.days_up_to < 'infinity'
    )

    select *, false as is_dated, valid_from as certain_from, null as moved_since, {{ precedence('t7') }} as precedence
    from ({{ merge_periods('pulled', [
        'key', 'rule', 'value', 'source', 'is_set_aside', 'valid_from', 'release_id', 'entry_number', 'is_repeated_by_pulls',
    ], 'known') }})
{%- endmacro %}
