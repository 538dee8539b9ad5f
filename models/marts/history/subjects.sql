-- One row per product or group that was ever on record, with its latest name and all the words that it is found by.
with rows_of_products as (
    select
        product_id,
        name,
        product_type,
        group_id,
        cash_market_id,
        valid_from,
        known_to,
        1 as precedence
    from {{ ref('products_history') }}
    union all by name
    select
        product_id,
        name,
        'option' as product_line,
        group_id,
        valid_from,
        known_to,
        1 as precedence
    from {{ ref('premium_thresholds_history') }}
    union all by name
    select
        product_id,
        name,
        product_type,
        formerly,
        valid_from,
        known_to,
        1 as precedence
    from {{ ref('product_specs_history') }}
    union all by name
    select
        product_id,
        {% for rule in [
            'name', 'product_type', 'group_id', 'cash_market_id', 'formerly', 'product_isin', 'underlying_isin',
            'share_isin',
        ] %}
            if(rule = '{{ rule }}', value, null) as {{ rule }},
        {% endfor %}
        if(rule = 'product_kind', value, null) as product_line,
        valid_from,
        known_to,
        1 as precedence,
        true as is_fact
    from {{ ref('product_facts_history') }}
    union all by name
    -- T7's names are cut short, so a document's comes first.
    select
        product_id,
        name,
        product_type,
        product_isin,
        underlying_isin,
        equity_isin as share_isin,
        underlying_name,
        product_line,
        valid_from,
        known_to,
        0 as precedence
    from {{ ref('t7_products_history') }}
    {% for table_name in pulled_tables() + ['own_rules'] if table_name != 't7_products' %}
        union all by name
        select distinct product_id from {{ ref(table_name ~ '_history') }}
    {% endfor %}
    union all by name
    select split_part(key, '/', 1) as product_id from {{ ref('absences_history') }}
    where rule_table in ({{ sql_list(product_tables() + ['premium_thresholds', 'product_specs'] + fact_tables()) }})
),

markets as (
    select distinct
        group_id,
        cash_market_id,
        market_name
    from {{ ref('group_markets_history') }}
),

rows_of_groups as (
    select group_id from rows_of_products
    {% for table_name, table in declaration('rule_tables').items() if 'group_id' in table['key'] %}
        union
        select group_id from {{ ref(table_name ~ '_history') }}
    {% endfor %}
),

-- Most versions change none of these columns, and the lists below cannot spill to disk.
descriptions as (
    select
        * exclude (valid_from, known_to),
        known_to is null as is_held,
        max(valid_from) as valid_from
    from rows_of_products
    group by all
),

products as (
    select
        product_id as id,
        -- A threshold row, which has no type, may give another name on the same day. It loses, in every build alike.
        {% for column in ['name', 'product_type', 'group_id', 'product_isin', 'underlying_isin'] %}
            arg_max(
                {{ column }}, (is_held, precedence, valid_from, is_fact is true, product_type is not null, {{ column }})
            ) as {{ column }},
        {% endfor %}
        array_to_string(list_sort(list_distinct(list(product_isin) || list(underlying_isin) || list(share_isin))), ' ')
            as isins,
        array_to_string(list_sort(list_distinct(list(name) || list(underlying_name))), ' ') as names,
        lower(array_to_string(list(product_type) || list(product_line) || list_sort(list(name)), ' ')) as types,
        arg_max(formerly, (valid_from, formerly)) filter (is_held) as formerly,
        nullif(array_to_string(list_sort(list_distinct(list(cash_market_id))), ' '), '') as markets
    from descriptions
    group by product_id
),

-- People leave the stops out of "N.V.", and add "options" or "future" to a name that lacks the word.
spelled as (
    select
        *,
        concat_ws(
            ' ',
            names,
            replace(array_to_string(regexp_extract_all(names, '(?:\pL\.)+\pL\b'), ' '), '.', ''),
            if(regexp_matches(types, 'option|^opt '), 'option options', null),
            if(regexp_matches(types, 'future|^fut '), 'future futures', null)
        ) as spellings
    from products
)

select
    id,
    'product' as kind,
    name,
    product_type,
    group_id,
    product_isin,
    underlying_isin,
    isins,
    {{ folded('spellings') }} as words,
    formerly,
    markets
from spelled
union all by name
select
    rows_of_groups.group_id as id,
    'group' as kind,
    nullif(array_to_string(list_sort(list_distinct(list(cash_market_id) || list(market_name))), ' '), '') as markets
from rows_of_groups
left join markets on rows_of_groups.group_id = markets.group_id
where rows_of_groups.group_id != 'ALL'
group by rows_of_groups.group_id
order by id, kind
