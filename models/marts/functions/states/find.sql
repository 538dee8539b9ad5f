-- One row per product or group that some text could mean, the closest first.
{{ config(meta={'parameters': 'text', 'returns': 'table'}) }}

with question as (
    select
        upper(trim(asked.asked_text)) as id,
        string_split({{ folded('asked.asked_text') }}, ' ') as words
    from {{ asked(none, 'null', text='text::varchar') }}
),

matched as (
    select
        subjects.*,
        case
            when subjects.id = question.id then 1
            when subjects.formerly = question.id then 2
            when subjects.id = named.formerly and subjects.kind = 'product' then 3
            when question.id != '' and list_contains(string_split(subjects.isins, ' '), question.id) then 4
            when question.words = [''] then null
            when list_has_all(string_split(subjects.words, ' '), question.words) then 5
            when list_has_all(string_split({{ folded('subjects.markets') }}, ' '), question.words) then 6
            when starts_with(subjects.id, question.id) then 7
            when list_bool_and([contains(subjects.words, word) for word in question.words]) then 8
        end as distance
    from question
    left join {{ table_ref('subjects') }} as named on question.id = named.id and named.kind = 'product'
    cross join {{ table_ref('subjects') }} as subjects
)

select
    id,
    kind,
    name,
    product_type,
    group_id,
    product_isin,
    underlying_isin,
    ['id', 'former id', 'later id', 'isin', 'name', 'cash market', 'part of id', 'part of name'][distance]
        as matched_by,
    formerly
from matched
where distance is not null
order by distance, id, kind
