-- What Frankfurt's clock showed at an instant, as a timestamp with no zone.
{{ config(meta={'parameters': 'moment', 'returns': 'expression'}) }}

select timezone('Europe/Berlin', {{ local_ref('frankfurt_instant') }}(moment))
