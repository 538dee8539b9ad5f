-- One row per statement about a product's rule that is no pull's, apart from those on its listing.
{{ config(materialized='plain_view') }}

select {{ statement_columns() }} from {{ ref('int_document_statements') }}
where rule != 'is_listed' and source not in {{ group_tables() }}
{% for name in ['int_group_statements', 'int_peer_statements', 'int_fresh_starts'] %}
    union all
    select {{ statement_columns() }} from {{ ref(name) }}
{% endfor %}
