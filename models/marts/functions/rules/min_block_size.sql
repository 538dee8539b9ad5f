-- The fewest contracts in a block trade on a channel. The term matters only where sizes differ by expiry.
{{ config(meta={
    'parameters': 'product_id, channel, term_months, valid_on, known_at := null', 'returns': 'expression'
}) }}

{% set month = "(date_trunc('month', asked.day) + to_months(least(ceil(asked.term), 9999)::integer))::date" %}
{% set any_rank %}
    ({ 'lowest_rank': 1, 'highest_rank': null::integer, 'has_rolled': null::boolean })
{% endset %}
{% set place = expiry_place('expiries', 'asked.day', month, 'last_day(' ~ month ~ ')') %}

select
    {% call let(
        'asked', day=macro_ref('frankfurt_day') ~ '(valid_on)', instant=known_instant('known_at'), term='term_months::double',
        channel=var('channels').values() | list ~ '[list_position(' ~ var('channels') | list ~ ', lower(channel))]',
        lists=looked_up('blocks', 'expiries'),
    ) %}
        case
            when asked.lists.expiries is null or asked.term is null
                then {{ only_block_size(any_rank) }}
            else [
                {{ only_block_size('ranks') }} for ranks in [
                    case when len(expiries) = 0 then {{ any_rank }} else {{ place }} end
                    for expiries in [{{ held_items('asked.lists.expiries') }}]
                ]
            ][1]
        end
    {% endcall %}
