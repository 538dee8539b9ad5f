{#
    A run of some nodes leaves a draft's rows in them, and a later run of others can take it out of the ledger's
    tables. So the warehouse notes each draft before any model reads it, and keeps the note until all have run again.
#}

{% macro note_drafts() -%}
    create table if not exists {{ built_drafts(this) }} (release_id varchar primary key);
    insert or ignore into {{ built_drafts(this) }} select release_id from {{ this }} where is_draft is not null
{%- endmacro %}


{% macro forget_drafts(results) -%}
    {%- if execute and results -%}
        {%- set built = results | selectattr('status', 'eq', 'success') | map(attribute='node.unique_id') | list -%}
        {%- set left_out = graph.nodes.values()
            | selectattr('package_name', 'eq', 'rulebook')
            | selectattr('resource_type', 'eq', 'model')
            | rejectattr('config.materialized', 'eq', 'ephemeral')
            | rejectattr('unique_id', 'in', built)
            | list -%}
        {%- if not left_out -%}
            {%- set node = graph.nodes['model.rulebook.stg_ledger'] -%}
            {%- set ledger = api.Relation.create(node.database, node.schema, node.alias) -%}
            delete from {{ built_drafts(ledger) }}
            where release_id not in (select release_id from {{ ledger }} where is_draft is not null)
        {%- endif -%}
    {%- endif -%}
{%- endmacro %}


{% macro built_drafts(ledger) -%}
    {{ ledger.incorporate(path={'identifier': 'built_drafts'}) }}
{%- endmacro %}
