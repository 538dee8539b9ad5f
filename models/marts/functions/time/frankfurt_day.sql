-- A date as it is, or the day in Frankfurt on which an instant falls.
{{ config(meta={'parameters': 'moment', 'returns': 'expression'}) }}

select case
    when typeof(moment) = 'DATE' then moment::date
    else {{ macro_ref('frankfurt_clock') }}(moment)::date
end
