-- One row per key that differs between a pull and the one that it follows, for each of the two.
-- A pull states every key, but the rest would change nothing. The earlier side dates the last word before the change.
-- noqa: disable=LT02
with successions as (
    select * from {{ ref('int_pull_successions') }}
),

-- A pull's file has what differs from the pull before it in the ledger, so a key's last line holds until its next.
lines as materialized (
    select
        rule_table,
        key,
        entry_number,
        source_line,
        lapses_on,
        if(change = 'deleted', null, row_hash) as row_hash
    from {{ ref('int_release_rows') }}
    where rule_table in ({{ sql_list(pulled_tables()) }})
),

entries_between as (
    select
        *,
        unnest(generate_series(
            least(entry_number, coalesce(previous_number, 0)) + 1, greatest(entry_number, previous_number)
        )) as between_number
    from successions
),

touched as (
    select distinct
        entries_between.* exclude (between_number),
        lines.key,
        lines.lapses_on
    from entries_between
    inner join lines
        on entries_between.rule_table = lines.rule_table and entries_between.between_number = lines.entry_number
),

changes as materialized (
    select
        touched.*,
        {% for side in ['new', 'old'] %}
            {{ side }}_line.row_hash as {{ side }}_hash,
            {{ side }}_line.entry_number as {{ side }}_file_number,
            {{ side }}_line.source_line as {{ side }}_source_line{{ ',' if not loop.last }}
        {% endfor %}
    from touched
    {% for side, number in [('new', 'touched.entry_number'), ('old', 'coalesce(touched.previous_number, 0)')] %}
        asof left join lines as {{ side }}_line
            on
                touched.rule_table = {{ side }}_line.rule_table
                and touched.key = {{ side }}_line.key
                and {{ number }} >= {{ side }}_line.entry_number
    {% endfor %}
    where
        new_line.row_hash is distinct from old_line.row_hash
        -- A pull is silent on a day that has passed.
        and (new_line.row_hash is not null or coalesce(touched.lapses_on > touched.held_on, true))
),

sides as (
    {% for side, number, day in [('new', 'entry_number', 'held_on'), ('old', 'previous_number', 'previous_on')] %}
        select
            rule_table,
            key,
            {{ number }} as entry_number,
            {{ day }} as valid_from,
            {{ side }}_hash as row_hash,
            if({{ side }}_hash is null, null, {{ side }}_file_number) as file_number,
            if({{ side }}_hash is null, null, {{ side }}_source_line) as source_line,
            known_from,
            known_to
        from changes
        {% if side == 'new' %}
            union all
        {% else %}
            -- New expiries and holidays come by the thousand, and the day before they did, nothing was held to doubt.
            where previous_number is not null and (old_hash is not null or lapses_on is null)
        {% endif %}
    {% endfor %}
)

{{ merge_periods(
    'sides', ['rule_table', 'key', 'entry_number', 'valid_from', 'row_hash', 'file_number', 'source_line'], 'known'
) }}
