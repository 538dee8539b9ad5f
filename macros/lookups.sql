{# The rule macros are expressions over a product's lists in the model `lookups`. #}

{# Works each value out once, and gives the body their struct under a name. No argument is pasted into a lambda. #}
{% macro let(name) -%}
    list_transform(
        [{ {% for key, value in kwargs.items() %}'{{ key }}': {{ value }}{{ ', ' if not loop.last }}{% endfor %} }],
        lambda {{ name }}: {{ caller() }}
    )[1]
{%- endmacro %}


{# DuckDB holds every row in memory before each subquery, so a macro has one that gives lists, and it comes last. #}
{% macro looked_up() -%}
    {%- set fields = [] -%}
    {%- for name in varargs %}{% do fields.append(name ~ ' := _rulebook_' ~ name) %}{% endfor -%}
    (select struct_pack({{ fields | join(', ') }}) from {{ table_ref('lookups') }} where _rulebook_product = upper(product_id))
{%- endmacro %}


{# The items of a list that hold on `asked.day`, as known at `asked.instant`, and meet a condition. #}
{% macro held_items(items, condition='true') -%}
    list_filter(
        {{ items }},
        lambda item: item.valid_from <= asked.day and asked.day < item.valid_to
            and item.known_from <= asked.instant and asked.instant < item.known_to and {{ condition }}
    )
{%- endmacro %}


{# The body has `terms`, the product's hours, and `today`, with its `clock` and any `closure`. #}
{% macro with_hours() -%}
    {%- set body = caller() -%}
    {%- set clock = macro_ref('frankfurt_clock') ~ '("at")' -%}
    {%- set closure -%}
        case when list_contains(asked.lists.closed_days, asked.day) then [
            item for item in asked.lists.closures
            if item.closed_on = asked.day and item.known_from <= asked.instant and asked.instant < item.known_to
        ][1] end
    {%- endset -%}
    {% call let(
        'asked', day=clock ~ '::date', clock=clock ~ '::time', instant=known_instant('known_at'),
        is_calendar_open=is_calendar_open(clock ~ '::date'), lists=looked_up('hours', 'closures', 'closed_days'),
    ) %}
        {% call let('today', clock='asked.clock', closure=closure) %}
            [{{ body }} for terms in [
                {
                    {%- for column in ['is_listed', 'pre_trading_from', 'continuous_until', 'closing_auction_until', 'post_trading_until', 'off_book_until'] %}
                    '{{ column }}': held.{{ column }},
                    {%- endfor %}
                    'continuous_from': {{ start_in(season_of('asked.day'), 'held', 'continuous_from') }},
                    'off_book_from': {{ start_in(season_of('asked.day'), 'held', 'off_book_from') }}
                }
                for held in {{ held_items('asked.lists.hours') }}
            ]][1]
        {% endcall %}
    {% endcall %}
{%- endmacro %}


{#
    Where an expiry, given as a range of days, stands in the list of a product's expiries on a day. Each one that has
    passed since the last pull may or may not have been made up by a nearer one, so the rank is a range.
#}
{% macro expiry_place(expiries, day, first, last) -%}
    {%- set within = 'list_filter(' ~ expiries ~ ', lambda listed: listed.expires_on between ' ~ first ~ ' and ' ~ last ~ ')' -%}
    {
        'lowest_rank': list_sum(list_transform(
            {{ expiries }},
            lambda listed: case when listed.expires_on >= {{ day }} and listed.expires_on < {{ first }} then listed.rank_step else 0 end
        ))::integer + coalesce({{ within }}[1].rank_step, 1),
        'highest_rank': list_sum(list_transform(
            {{ expiries }}, lambda listed: case when listed.expires_on <= {{ last }} then listed.rank_step else 0 end
        ))::integer + case when len({{ within }}) = 0 then 1 else 0 end,
        'has_rolled': {{ expiries }}[1].expires_on < {{ day }}
    }
{%- endmacro %}


{% macro expiry_list(held) -%}
    list_sort(list({
        'expires_on': {{ held }}.expires_on, 'rank_step': {{ held }}.rank_step, 'last_trading_day': {{ held }}.last_trading_day
    }))
{%- endmacro %}


{% macro only_block_size(ranks) -%}
    {%- set smallest = block_size_at('smallest', 'band', 'asked.term', ranks) -%}
    [
        case when {{ smallest }} = {{ block_size_at('largest', 'band', 'asked.term', ranks) }} then {{ smallest }} end
        for band in {{ held_items('asked.lists.blocks', 'item.channel = asked.channel and ' ~ holds_expiry('item', 'asked.term', ranks)) }}
    ][1]
{%- endmacro %}
