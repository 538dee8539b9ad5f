-- One row per rule statement that a document makes about a product or a group: each value, and each ending of one.
with printed as materialized (
    select * from {{ ref('int_printed_values') }}
    where value is not null or is_set_aside or may_end
    union all by name
    select *, 'simple_book_ticks' as rule, false as is_set_aside
    from {{ ref('int_printed_ladders') }}
    where value is not null or may_end
    union all by name
    select * from {{ ref('int_printed_facts') }}
    where value is not null or is_set_aside or may_end or is_ending
),

sometimes_empty as (
    select source, key, rule from printed
    group by all
    having count(value) between 1 and count(*) - 1
),

-- One row can end what another gave on the same day, so each one's place in its table stands in for its day.
in_table_order as materialized (
    select
        printed.* rename (statement_id as row_id, valid_from as stated_on),
        dense_rank() over (order by source, key, rule, fact) as key_id,
        row_number() over (order by source, key, rule, fact, printed.statement_id, entry_number, known_from)::integer
            as statement_id
    from printed
    semi join sometimes_empty using (source, key, rule)  -- noqa: ST07
),

-- A row with no value for a rule ends it, if that table had one. A struck fact ends it in any case.
endings as materialized (
    select
        ending.* exclude (key_id, statement_id, row_id, stated_on)
        replace (ending.ended_value as value, pairs.known_from as known_from, pairs.known_to as known_to),
        ending.stated_on as valid_from,
        struct_pack(ending.key, ending.stated_on, is_supplement := ending.is_supplement is true) as event
    from ({{ successions("(select *, date '1970-01-01' + statement_id as valid_from from in_table_order)") }}) as pairs
    inner join in_table_order as ending on pairs.statement_id = ending.statement_id
    inner join in_table_order as held on pairs.previous_id = held.statement_id
    where
        ending.value is null and not ending.is_set_aside and ending.is_ending is not true
        and held.value is not null and held.value is distinct from ending.ended_value
),

-- A row of thresholds only adds to an option's own row, so it ends nothing once the annex has had one.
beside_own_rows as (
    select endings.event, {{ shared_period('endings', 'options', 'known') }}
    from endings
    inner join {{ ref('int_versions') }} as options
        on endings.key = options.key and {{ holds_on('options', 'endings.valid_from', 'endings') }}
    where
        endings.is_supplement
        and options.rule_table = '{{ declaration("rule_tables").premium_thresholds.supplements }}'
),

-- A value from a window is certain once its table repeats it, so it is given again with that day.
repeated as (
    select
        windowed.* replace (repeats.certain_from as certain_from, {{ shared_period('windowed', 'repeats', 'known') }})
    from printed as windowed
    inner join printed as repeats
        on
            windowed.key = repeats.key and windowed.rule = repeats.rule and windowed.source = repeats.source
            and windowed.value = repeats.value and windowed.valid_from <= repeats.valid_from
            and coalesce(windowed.certain_from, 'infinity') > repeats.certain_from
            and {{ periods_overlap('windowed', 'repeats', 'known') }}
    where windowed.certain_from is distinct from windowed.valid_from
),

stated as (
    select * from printed
    where value is not null or is_set_aside or is_ending
    union all by name
    select * from ({{ unless_known('endings', 'beside_own_rows', 'event') }})
    union all by name
    select * from repeated
)

select
    said.key,
    said.rule,
    said.value,
    said.valid_from,
    said.is_dated,
    coalesce(said.certain_from, 'infinity') as certain_from,
    null::date as moved_since,
    said.source,
    releases.release_id,
    said.precedence::smallint as precedence,
    said.entry_number,
    said.is_set_aside,
    false as is_repeated_by_pulls,
    said.known_from,
    said.known_to
from stated as said
inner join {{ ref('int_releases') }} as releases on said.entry_number = releases.entry_number
