-- One row per key that differs between a pull and the one that it follows, for each of the two.
-- A pull states every key, but the rest would change nothing. The earlier side dates the last word before the change.
-- noqa: disable=LT02
with successions as (
    select * from {{ ref('int_pull_successions') }}
),

-- A pull's file has what differs from the pull before it in the ledger, so a key's last line holds until its next.
lines as (
    select
        rule_table,
        key,
        entry_number,
        lapses_on,
        case
            when change != 'deleted' then struct_pack(row_hash, file_number := entry_number, source_line)
        end as line,
        lag(line) over (partition by rule_table, key order by entry_number) as line_before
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

-- Each key's line at the two ends of that stretch of the ledger. The pull before may be at the far end, if it was late.
touched as (
    select
        entries_between.* exclude (between_number),
        lines.key,
        lines.lapses_on,
        arg_min_null(lines.line_before, lines.entry_number) as near_line,
        arg_max_null(lines.line, lines.entry_number) as far_line
    from entries_between
    inner join lines
        on entries_between.rule_table = lines.rule_table and entries_between.between_number = lines.entry_number
    group by all
),

changes as materialized (
    select
        * exclude (near_line, far_line),
        if(entry_number < previous_number, near_line, far_line) as new_line,
        if(entry_number < previous_number, far_line, near_line) as old_line
    from touched
    where
        new_line['row_hash'] is distinct from old_line['row_hash']
        -- A pull is silent on a day that has passed.
        and (new_line is not null or coalesce(lapses_on > held_on, true))
),

sides as (
    {% for side, number, day in [('new', 'entry_number', 'held_on'), ('old', 'previous_number', 'previous_on')] %}
        select
            rule_table,
            key,
            {{ number }} as entry_number,
            {{ day }} as valid_from,
            unnest({{ side }}_line),
            known_from,
            known_to
        from changes
        {% if side == 'new' %}
            union all
        {% else %}
            -- New expiries and holidays come by the thousand, and the day before they did, nothing was held to doubt.
            where previous_number is not null and (old_line is not null or lapses_on is null)
        {% endif %}
    {% endfor %}
)

{{ merge_periods(
    'sides', ['rule_table', 'key', 'entry_number', 'valid_from', 'row_hash', 'file_number', 'source_line'], 'known'
) }}
