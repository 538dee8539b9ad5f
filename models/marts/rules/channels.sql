-- One row per off-book channel, with the one whose ticks and block sizes it takes.
{{ config(materialized='plain_table') }}
{{ after_gate() }}

{% for channel, sized_as in var('channels').items() %}
    select
        '{{ channel }}' as channel,
        '{{ sized_as }}' as sized_as
    {{ 'union all' if not loop.last }}
{% endfor %}
