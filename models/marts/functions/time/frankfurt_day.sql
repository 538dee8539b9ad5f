-- A date as it is, or the day in Frankfurt on which an instant falls.
{{ config(meta={'parameters': 'moment', 'returns': 'expression'}) }}

select if(typeof(moment) = 'DATE', moment::date, {{ local_ref('frankfurt_clock') }}(moment)::date)
