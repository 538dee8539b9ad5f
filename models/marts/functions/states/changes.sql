-- One row per field that differs between two days.
{{ config(meta={'parameters': 'from_day, to_day, known_at := null', 'returns': 'table'}) }}

select * from {{ local_ref('state_changes') }}(from_day, known_at, to_day, known_at)
