{# Rectangles in the plane of the two times. Neither macro cuts at a day before that day is known to matter. #}

{% macro overlay(facts) -%}
    with sides as (
        select key_id, unnest([valid_from, valid_to]) as valid_from, known_from, known_to from {{ facts }}
    ),

    edges as (
        select *, valid_from as statement_id
        from ({{ merge_periods("(from sides where valid_from < 'infinity')", ['key_id', 'valid_from'], 'known') }})
    ),

    strips as materialized (
        select *, row_number() over (order by key_id, valid_from, known_from) as strip_id from ({{ rectangles('edges') }})
    ),

    covers as (
        select strips.strip_id, facts.fact_id, {{ shared_period('strips', 'facts', 'known') }}
        from strips
        inner join {{ facts }} as facts
            on strips.key_id = facts.key_id
            and facts.valid_from <= strips.valid_from
            and strips.valid_from < facts.valid_to
            and {{ periods_overlap('strips', 'facts', 'known') }}
    ),

    pieces as materialized (
        {{ merge_periods('covers', ['strip_id', 'fact_id'], 'known') }}
    ),

    tiles as (
        select strip_id, known_from, known_to, list_sort(list(fact_id)) as fact_ids
        from ({{ cut_by_knowledge('pieces', 'strip_id') }})
        group by all
    )

    select strips.key_id, strips.valid_from, strips.valid_to, tiles.known_from, tiles.known_to, tiles.fact_ids
    from tiles
    inner join strips on tiles.strip_id = strips.strip_id
{%- endmacro %}


{# Where one rectangle of a key ends and the next starts, their signs cancel, and so the edge between them goes. #}
{% macro unite(rectangles_of_keys) -%}
    with corners as (
        select key_id, valid_from, known_from, sum(sign) as sign
        from (
            select
                key_id,
                unnest([valid_from, valid_to, valid_from, valid_to]) as valid_from,
                unnest([known_from, known_from, known_to, known_to]) as known_from,
                unnest([1, -1, -1, 1]) as sign
            from {{ rectangles_of_keys }}
        )
        where valid_from < 'infinity' and known_from < 'infinity'
        group by all
        having sum(sign) != 0
    ),

    edges as (
        select
            key_id,
            valid_from,
            known_from,
            lead(known_from, 1, 'infinity') over by_knowledge as known_to,
            { 'day': valid_from, 'sign': (sum(sign) over by_knowledge)::tinyint } as statement_id
        from corners
        window by_knowledge as (partition by key_id, valid_from order by known_from)
        qualify sum(sign) over by_knowledge != 0
    )

    select key_id, valid_from, valid_to, known_from, known_to
    from ({{ rectangles('edges') }})
    where statement_id['sign'] > 0
{%- endmacro %}
