{#
    Comparing every two versions of a key is quadratic. Instead, give each rectangle's corners the signs + - - +.
    The number of versions that cover a point is then the sum of the signs at or before it in both axes. Corners
    where rectangles meet cancel, so at any instant only a few days are an edge of what is covered, and it is enough
    to take the sum on those.
#}
{% test versions_never_overlap(model, key) %}
{% if key is string or not key %}
    {{ exceptions.raise_compiler_error('versions_never_overlap needs a list of key columns') }}
{% endif %}
{% set key = key | join(', ') %}

with corners as (
    select {{ key }}, valid_on, known_at, sum(sign) as sign
    from (
        select
            {{ key }},
            unnest([valid_from, valid_to, valid_from, valid_to]) as valid_on,
            unnest([known_from, known_from, known_to, known_to]) as known_at,
            unnest([1, -1, -1, 1]) as sign
        from {{ model }}
    )
    where valid_on is not null and known_at is not null
    group by all
    having sum(sign) != 0
),

instants as materialized (
    select *, dense_rank() over (partition by {{ key }} order by known_at) as turn from corners
),

edges as (
    select
        {{ key }}, valid_on, turn, sum(sign) over by_knowledge as step,
        coalesce(lead(turn) over by_knowledge, max(turn) over (partition by {{ key }}) + 1) as next_turn
    from instants
    window by_knowledge as (partition by {{ key }}, valid_on order by turn)
),

coverage as (
    select *, sum(step) over (partition by {{ key }}, turn order by valid_on) as version_count
    from (select {{ key }}, valid_on, step, unnest(range(turn, next_turn)) as turn from edges where step != 0)
)

select distinct {{ key }}, coverage.valid_on, instants.known_at, coverage.version_count
from coverage
inner join instants using ({{ key }}, turn)
where coverage.version_count not in (0, 1)
{% endtest %}
