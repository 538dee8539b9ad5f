{#
    A build that starts from the last warehouse writes such a model again only for the stale products, whose digest has
    changed. So it may read only other such models, constants, and what int_product_digests sums up. A test checks that.
#}
{% macro by_product() -%}
    {{ config(meta={'in_batches': true, 'by_product': true}) }}
{%- endmacro %}


{# Only `rulebook build` knows that the file is as this very code left it. #}
{% macro starts_from_last() %}
    {{ return(execute and env_var('RULEBOOK_STARTS_FROM_LAST', '') == '1') }}
{% endmacro %}


{% macro keeps_other_products() %}
    {{ return(config.meta_get('by_product') and starts_from_last()) }}
{% endmacro %}


{% macro stale_products() -%}
    {{ graph.nodes['model.rulebook.int_product_digests'].schema }}.stale_products
{%- endmacro %}


{# The two hooks of int_product_digests. #}
{% macro keep_last_digests() %}
    {% if starts_from_last() %}create temp table last_digests as from {{ this }}{% endif %}
{% endmacro %}


{% macro list_stale_products() %}
    {% if starts_from_last() %}
        create or replace table {{ stale_products() }} as
        select product_id from {{ this }} as digests
        full join last_digests using (product_id)
        where digests.digest is distinct from last_digests.digest;
        drop table last_digests
    {% endif %}
{% endmacro %}


{% macro replace_stale_products(table) %}
    set variable stale = (select coalesce(list(product_id), []) from {{ stale_products() }});
    delete from {{ table }} where product_id in (from {{ stale_products() }});
    {{ insert_batches(table, ['null'] + batch_cuts(among=stale_products())) }}
    reset variable stale;
{% endmacro %}
