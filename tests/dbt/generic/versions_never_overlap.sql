{#
    Comparing every two versions of a key is quadratic. Instead, give each rectangle's corners the signs + - - +.
    The number of versions that cover a point is then the sum of the signs at or before it in both axes. Corners
    where rectangles meet cancel, and the count changes only on lines through the few that remain, so it is enough
    to take the sum where those lines cross.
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

coverage as (
    select {{ key }}, days.valid_on, instants.known_at, sum(corners.sign) as version_count
    from (select distinct {{ key }}, valid_on from corners) as days
    inner join (select distinct {{ key }}, known_at from corners) as instants using ({{ key }})
    inner join corners using ({{ key }})
    where corners.valid_on <= days.valid_on and corners.known_at <= instants.known_at
    group by all
)

select * from coverage
where version_count not in (0, 1)
{% endtest %}
