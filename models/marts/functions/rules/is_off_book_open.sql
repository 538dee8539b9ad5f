-- Whether off-book trades in a product can be entered at an instant.
-- noqa: disable=LT02
{{ config(meta={'parameters': 'product_id, "at", known_at := null', 'returns': 'expression'}) }}

select
    {% call with_hours() %}
        {{ is_off_book_open_at('terms', 'today.clock', is_trading_day('today.closure', 'asked.is_calendar_open')) }}
    {% endcall %}
