-- The fewest contracts in a block trade on a channel. The term matters only where sizes differ by expiry.
{{ config(meta={
    'parameters': 'product_id, channel, term_months, valid_on, known_at := null', 'returns': 'expression'
}) }}

{% set expiries %}
    (
        select {{ expiry_list('held') }}
        from {{ asked(product='upper(product_id)') }}
        inner join {{ table_ref('lookups') }} as ranked
            on asked.asked_product = ranked._rulebook_product and ranked._rulebook_has_ranks
        inner join {{ table_ref('expiry_periods') }} as held
            on ranked._rulebook_product = held.product_id and {{ in_force('held') }}
    )
{% endset %}
{% set month = "(date_trunc('month', asked.day) + to_months(least(ceil(asked.term), 9999)::integer))::date" %}
{% set place = expiry_place('asked.expiries', 'asked.day', month, 'last_day(' ~ month ~ ')') %}

select
    {% call let(
        'asked', day=macro_ref('frankfurt_day') ~ '(valid_on)', instant=known_instant('known_at'), term='term_months::double',
        channel=var('channels').values() | list ~ '[list_position(' ~ var('channels') | list ~ ', lower(channel))]',
        expiries=expiries, lists=looked_up('blocks'),
    ) %}
        case
            when asked.expiries is null or asked.term is null
                then {{ only_block_size("({ 'lowest_rank': 1, 'highest_rank': null::integer })") }}
            else [{{ only_block_size('ranks') }} for ranks in [{{ place }}]][1]
        end
    {% endcall %}
