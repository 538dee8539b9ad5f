-- The order book's phase for a product at an instant.
-- noqa: disable=LT02
{{ config(meta={'parameters': 'product_id, "at", known_at := null', 'returns': 'expression'}) }}

select
    {% call with_hours() %}
        {{ phase_at(
            'terms', 'today.clock', is_trading_day('today.closure', 'asked.is_calendar_open'), 'today.closure'
        ) }}
    {% endcall %}
