-- One row per word of product_specs or T7 on when trading starts in one season. A start with no summer time speaks of
-- both seasons, but a pulled start of the Asian hours speaks only of its own.
with clock_changes as (
    select
        *, unnest([previous_on, held_on]) as pulled_on, unnest([previous_number, entry_number]) as pull_number
    from {{ ref('int_pull_successions') }}
    where {{ season_of('previous_on') }} != {{ season_of('held_on') }}
),

words as (
    select * from {{ ref('int_rule_words') }}
    where is_seasonal and (value is not null or kind != 'partial')
    qualify row_number() over (partition by statement_id, rule order by value is null, preference) = 1
    union all by name
    -- A pull that repeats a row makes no statement. Beside a change of clocks it is a season's first or last word.
    select
        cells.* exclude (release_id, {{ rectangle() }}), pulls.pull_number as entry_number,
        pulls.pulled_on as valid_from, false as is_start_known, {{ shared_period('cells', 'pulls', 'known') }}
    from {{ ref('int_rule_cells') }} as cells
    inner join clock_changes as pulls
        on cells.source = pulls.rule_table and {{ holds_on('cells', 'pulls.pulled_on', 'pulls') }}
    where cells.is_seasonal and cells.value < '{{ var("seasonal_before") }}'
)

select
    * exclude (statement_id), hash(rule, source, key) as key_id,
    row_number() over (order by key_id, valid_from, statement_id nulls first, known_from, entry_number) as statement_id
from words
where (origin = 't7' and value < '{{ var("seasonal_before") }}' and season != {{ season_of('valid_from') }}) is not true
