-- One row per product or group that some text could mean, the closest first.
{{ config(meta={'parameters': 'text', 'returns': 'table'}) }}

with question as (
    select
        upper(trim(asked.asked_text)) as id,
        string_split({{ folded('asked.asked_text') }}, ' ') as words
    from {{ asked(none, 'null', text='text::varchar') }}
),

other_ids as (
    select
        renames.other_id,
        bool_or(renames.is_later) as is_later
    from question
    inner join {{ macro_ref('renames') }}() as renames on question.id = renames.id
    where not renames.is_reused
    group by renames.other_id
),

matched as (
    select
        subjects.*,
        case
            when subjects.id = question.id then 1
            when other_ids.is_later then 2
            when not other_ids.is_later then 3
            when question.id != '' and list_contains(string_split(subjects.isins, ' '), question.id) then 4
            when question.words = [''] then null
            when list_has_all(string_split(subjects.words, ' '), question.words) then 5
            when list_has_all(string_split({{ folded('subjects.markets') }}, ' '), question.words) then 6
            when starts_with(subjects.id, question.id) then 7
            when list_bool_and([contains(replace(subjects.words, ' ', ''), word) for word in question.words])
                then 8
        end as distance
    from question
    cross join {{ table_ref('subjects') }} as subjects
    left join other_ids on subjects.id = other_ids.other_id and subjects.kind = 'product'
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
