-- What Frankfurt's clock showed at an instant, as a timestamp with no zone.
{{ config(meta={'parameters': 'moment', 'returns': 'expression'}) }}

select case
    -- It is that already, and converting it there and back is slow.
    when typeof(moment) = 'TIMESTAMP' then moment::timestamp
    else timezone('Europe/Berlin', {{ macro_ref('frankfurt_instant') }}(moment))
end
