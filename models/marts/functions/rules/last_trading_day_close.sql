-- When trading ends in a contract whose last trading day is this day.
-- noqa: disable=LT02
{{ config(meta={'parameters': 'product_id, valid_on, known_at := null', 'returns': 'expression'}) }}

select
    {% call let(
        'asked', day=macro_ref('frankfurt_day') ~ '(valid_on)', instant=known_instant('known_at'),
        lists=looked_up('hours')
    ) %}
        [{{ last_day_close_at('terms', 'asked.day') }} for terms in {{ held_items('asked.lists.hours') }}][1]
    {% endcall %}
