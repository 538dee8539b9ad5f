-- One row per rule in declarations/rules.yml. A rule's partner is the one that it is read beside: the first size of
-- some bands, or the winter start of a summer one.
with declared (
    place, rule, family, part_of, first_band, summer_of, kind, instrument, channel, is_label, is_kept, is_internal
) as (
    values
    {% for name, rule in declared_rules().items() %}
        (
            {{ loop.index }}, '{{ name }}', '{{ rule.family }}',
            {% for text in ['part_of', 'first', 'summer_of', 'kind', 'instrument', 'channel'] %}
                {{ sql_text(rule[text]) if text in rule else 'null' }},
            {% endfor %}
            {{ 'is_label' in rule }}, {{ 'is_kept' in rule }}, {{ 'is_internal' in rule }}
        ){{ ',' if not loop.last }}
    {% endfor %}
)

select
    place,
    rule,
    family,
    coalesce(part_of, rule) as timeline,
    coalesce(first_band, summer_of) as partner,
    case
        when summer_of is not null then 'summer'
        when list_contains(list(summer_of) over (), rule) then 'winter'
    end as season,
    kind,
    instrument,
    channel,
    is_label,
    is_kept,
    is_internal
from declared
