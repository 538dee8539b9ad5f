{#
    The models that would not fit the default memory in a large home are written for one range of IDs at a time. Their
    memory then stays the same however large the home is. A small home is one batch.
#}
{% macro in_batches() -%}
    {{ config(meta={'in_batches': true}) }}
{%- endmacro %}


{# The rows of the batch that is being written, or all rows at any other time. #}
{% macro this_batch(relation, column='product_id') -%}
    (
        select * from {{ relation }}
        where (getvariable('batch_from') is null or {{ column }} >= getvariable('batch_from'))
            and (getvariable('batch_to') is null or {{ column }} < getvariable('batch_to'))
    )
{%- endmacro %}


{# What a materialization runs to make a model's table. #}
{% macro write_table(table) %}
    {% set cuts = batch_cuts() if config.meta_get('in_batches') else [] %}
    {% if cuts %}set variable batch_to = {{ cuts[0] }};{% endif %}
    {{ create_table_as(false, table, sql) }}
    {% for start in cuts %}
        set variable batch_from = {{ start }};
        set variable batch_to = {{ loop.nextitem | default('null') }};
        insert into {{ table }} by name ({{ sql }}
        );
    {% endfor %}
    {% if cuts %}reset variable batch_from; reset variable batch_to;{% endif %}
{% endmacro %}


{# SQL for the first ID of each batch but the first. Any IDs would give the same rows, and these share the work evenly. #}
{% macro batch_cuts() %}
    {% set by_product = [] %}
    {% for name, table in declaration('rule_tables').items() %}
        {% do by_product.append(name) if table['key'] in (['product_id'], ['product_id', 'rule']) %}
    {% endfor %}
    {% set cuts %}
        with numbered as (
            select split_part(key, '/', 1) as key, row_number() over (order by key) as place
            from {{ graph.nodes['model.rulebook.int_statements'].relation_name }}
            where rule_table in {{ by_product }}
        )

        select distinct hex(key) from numbered
        where place % {{ env_var('RULEBOOK_BATCH_STATEMENTS', '25000') | int }} = 0
        order by 1
    {% endset %}
    {% set found = [] %}
    {% for row in run_query(cuts) %}{% do found.append("decode(unhex('" ~ row[0] ~ "'))") %}{% endfor %}
    {{ return(found) }}
{% endmacro %}
