-- One row per value that a release gives a product's rule, whether or not it ever holds, in the words of rule_values.
-- The value is null where the release speaks of the rule and gives none. Pulls are too many to name, so a pulled value
-- has the days on which each pull of its source gave it. Only `verify` reads this, for a pack of an earlier version.
-- Only what is known last counts. By publication, a release that is not yet public is known from infinity.
{{ config(materialized='plain_view') }}

with rules as (
    select * from {{ ref('int_rules') }}
),

cells as (
    select * from {{ ref('int_rule_cells') }}
),

lines as materialized (
    select * from {{ ref('int_release_rows') }}
    where rule_table in (select cells.source from cells)
),

-- A part of some bands, such as a threshold, is a cell of its own name.
fields as (
    select source, rule, unnest(cells.fields) as field from cells
    where reading is null
    union
    select cells.source, rules.rule, rules.rule as field from rules cross join cells
    where rules.rule != rules.timeline and not {{ is_pulled('cells.source') }}
),

-- A cell counts as it is written, though we take a size of zero or hours out of order for empty.
written as materialized (
    select lines.rule_table, lines.entry_number, lines.source_line, fields.rule, lines.cells[fields.field] as value
    from lines
    inner join fields on lines.rule_table = fields.source
    where lines.cells[fields.field] is not null
),

document_rows as materialized (
    select statements.*, releases.release_id, statements.row_hash is null as is_absent
    from {{ ref('int_statements') }} as statements
    inner join {{ ref('int_releases') }} as releases on statements.entry_number = releases.entry_number
    where
        statements.known_to = 'infinity' and statements.known_from < 'infinity'
        and not {{ is_pulled('statements.rule_table') }}
),

printed as materialized (
    select key, rule, value, source, release_id from {{ ref('int_document_statements') }}
    where known_to = 'infinity' and known_from < 'infinity'
    union
    select
        document_rows.key, written.rule, written.value, document_rows.rule_table as source, document_rows.release_id
    from document_rows
    {{ join_stated_row('written', 'document_rows', among='written') }}
    where written.rule is not null and not document_rows.is_absent
),

pulled as materialized (
    select product_id, rule, value, source, valid_from as pulled_from, valid_to as pulled_to
    from {{ ref('int_t7_cells') }}
    where known_to = 'infinity' and known_from < 'infinity'
    union
    select
        versions.key as product_id, written.rule, written.value, versions.rule_table as source,
        versions.valid_from as pulled_from, versions.valid_to as pulled_to
    from {{ ref('int_versions') }} as versions
    {{ join_stated_row('written', 'versions', among='written') }}
    where
        versions.known_to = 'infinity' and versions.known_from < 'infinity' and {{ is_pulled('versions.rule_table') }}
        and written.rule is not null and not versions.is_absent
),

-- A group's rows count for each product that was ever in the group.
members as (
    select distinct key as product_id, unnest([value, 'stock_options/' || value, 'stock_options/ALL']) as key
    from printed
    where rule = 'group_id' and value is not null
),

of_documents as (
    select printed.key as product_id, printed.* exclude (key) from printed
    where printed.source not in {{ group_tables() }}
    union
    select members.product_id, printed.* exclude (key) from printed
    inner join members on printed.key = members.key
    where printed.source in {{ group_tables() }}
    union
    -- Any row of an annex shows its product, even one that only amends it.
    select
        document_rows.key as product_id, cells.rule,
        case when cells.reading = 'row' then (not document_rows.is_absent)::varchar end as value,
        document_rows.rule_table as source, document_rows.release_id
    from document_rows
    inner join cells on document_rows.rule_table = cells.source and cells.rule = 'is_listed'
),

-- Each product's first stretch is empty, so that a gap lies before its first pull too.
listed as (
    select product_id, pulled_from as listed_from, pulled_to as listed_to from pulled
    where rule = 'is_listed'
    union
    select product_id, date '-infinity' as listed_from, date '-infinity' as listed_to
    from of_documents
    union
    select product_id, date '-infinity' as listed_from, date '-infinity' as listed_to
    from pulled
),

-- A pull says of any product that it lacks that it is not listed.
unlisted as (
    select
        product_id, 'is_listed' as rule, 'false' as value, 't7_products' as source, listed_to as pulled_from,
        lead(listed_from, 1, 'infinity') over (partition by product_id order by listed_to) as pulled_to
    from listed
),

given as materialized (
    select * from of_documents
    union all by name
    select * from pulled
    union all by name
    select * from unlisted
),

band_rules as (
    select * from rules
    where kind is not null
),

-- Later bands are shown beside a first size, which may be that of any release.
first_sizes as (
    select distinct product_id, rule, value from given
    where value is not null and rule in (select band_rules.partner from band_rules)
),

banded as materialized (
    select
        given.*, band_rules.partner, band_rules.instrument, first_sizes.value as first_size,
        try_cast(given.value as {{ bands_type() }}) as later_bands
    from given
    inner join band_rules on given.rule = band_rules.rule
    left join first_sizes on given.product_id = first_sizes.product_id and band_rules.partner = first_sizes.rule
),

parts as (
    select
        *,
        unnest(
            map_entries({{ band_rules('banded', 'first_size', 'later_bands') }})
            || [struct_pack(key := rule, value := [
                {{ bands_text('whole') }}
                for whole in [{{ all_bands('banded', 'first_size', 'later_bands') }}]
            ][1])]
        ) as part
    from banded
),

shown as (
    select given.* from given
    semi join rules on given.rule = rules.rule and rules.kind is null and not rules.is_internal
    union by name
    select * from given
    where source = 'own_rules'
    union by name
    select * replace ('tick_below' as rule) from given
    where rule = 'tick_size'
    union by name
    select product_id, part.key as rule, part.value, source, release_id, pulled_from, pulled_to from parts
)

select product_id, rule, value, source, release_id, pulled_from, pulled_to from shown
