-- One row per product, rule and stretch of days in which both an annex and T7 speak of it, as now known.
-- noqa: disable=LT02
{% set titles = {
    'size': 'contract size', 'book_tick': 'tick and thresholds', 'tes_tick': 'TES tick', 'enlight_tick': 'EnLight tick',
    'tes': 'TES block size', 'enlight': 'EnLight block size', 'book_hours': 'continuous hours',
    'off_book_hours': 'off-book hours', 'last_day': 'close on the last trading day',
} %}

with claims as materialized (
    select
        claimed.*,
        tiles.valid_from,
        tiles.valid_to
    from {{ ref('int_product_claims') }} as claimed
    inner join {{ ref('int_product_tiles') }} as tiles on claimed.facts_id = tiles.facts_id
    where
        tiles.known_to = 'infinity'
        -- This spares working out the claims of a product that only one source has.
        and claimed.product_id in (
            select key from {{ ref('int_statements') }}
            where rule_table not in ({{ sql_list(pulled_tables()) }}) and exists (select 1 from {{ ref('stg_pulls') }})
        )
        and annex_listing is not null
        and (t7_listing is not null or t7_hours.state_id is not null or facts['t7_bands'] is not null)
),

compared as (
    {% for rule, texts in compared_rules().items() %}
        select
            product_id,
            valid_from,
            valid_to,
            '{{ titles.get(rule, rule) }}' as rule,
            {{ texts[0].replace('@', 'annex_' ~ rule) }} as annex_value,
            {{ texts[-1].replace('@', 't7_' ~ rule) }} as t7_value,
            annex_{{ rule }}['release_id'] as annex_release_id,
            t7_{{ rule }}['source'] as rule_table,
            t7_{{ rule }}['release_id'] as release_id
        from claims
        where annex_{{ rule }} is not null and t7_{{ rule }} is not null
        union all
    {% endfor %}
    -- T7's finest step and last expiry only bound what an annex says.
    select
        product_id,
        valid_from,
        valid_to,
        'finest tick' as rule,
        {{ decimal_text("annex_base_tick['tick']") }} as annex_value,
        if(
            annex_base_tick['tick'] % t7_finest_tick['tick'] = 0, annex_value,
            {{ decimal_text("t7_finest_tick['tick']") }}
        )
            as t7_value,
        annex_base_tick['release_id'] as annex_release_id,
        t7_finest_tick['source'] as rule_table,
        t7_finest_tick['release_id'] as release_id
    from claims
    where annex_base_tick is not null and t7_finest_tick is not null
    union all
    select
        claims.product_id,
        claims.valid_from,
        claims.valid_to,
        'longest term' as rule,
        claims.annex_term['months'] || ' months' as annex_value,
        if(
            datediff('month', pulls.held_on, claims.t7_term['expiry']) <= claims.annex_term['months'],
            annex_value, 'until ' || claims.t7_term['expiry']
        ) as t7_value,
        claims.annex_term['release_id'] as annex_release_id,
        claims.t7_term['source'] as rule_table,
        claims.t7_term['release_id'] as release_id
    from claims
    inner join {{ ref('int_releases') }} as releases on claims.t7_term['release_id'] = releases.release_id
    inner join {{ ref('stg_pulls') }} as pulls
        on releases.entry_number = pulls.entry_number and pulls.rule_table = 't7_terms'
    where claims.annex_term is not null
)

select * from compared
where annex_value is not null and t7_value is not null
