{#
    Ticks and block sizes have one shape, whichever source gives them: a list of bands. A band holds from its `start`
    until the next band's, measured in `price`, in `months` of term or by the `rank` of an expiry. Its `sizes` are the
    ticks or block sizes that may apply there, and a null among them could be any.
#}
{% macro bands_type() -%}
    struct(measure varchar, start decimal(18, 6), sizes decimal(18, 6)[])[]
{%- endmacro %}


{% macro band(measure, start, sizes) -%}
    struct_pack(measure := {{ measure }}, start := ({{ start }})::decimal(18, 6), sizes := ({{ sizes }})::decimal(18, 6)[])
{%- endmacro %}


{# The whole list, from a rule's first size and its later bands. One of those with no start adds to the first band. #}
{% macro all_bands(has_first, first, later) -%}
    {%- set first_sizes = '[' ~ first ~ '::decimal(18, 6)]' -%}
    {%- set first_band = band(later ~ '[1].measure', 'null', first_sizes) -%}
    case
        when not {{ has_first }} then {{ later }}
        when coalesce(len({{ later }}), 0) = 0 then [{{ first_band }}]
        -- A printed row whose second threshold is missing, or not above its first, leaves each of its ticks possible.
        when len({{ later }}) = 2 and ({{ later }}[2].start is null or {{ later }}[2].start <= {{ later }}[1].start) then list_concat(
            case when {{ later }}[1].start is not null then [{{ first_band }}] end,
            [{{ band(
                "'price'", 'least(' ~ later ~ '[1].start, ' ~ later ~ '[2].start)',
                'list_concat(case when coalesce(' ~ later ~ '[2].start < ' ~ later ~ '[1].start, ' ~ later ~ '[1].start is null) then ' ~ first_sizes ~ ' end, '
                ~ later ~ '[1].sizes, ' ~ later ~ '[2].sizes)',
            ) }}]
        )
        when {{ later }}[1].start is null
            then [{{ band(later ~ '[1].measure', 'null', first_sizes ~ ' || ' ~ later ~ '[1].sizes') }}] || {{ later }}[2:]
        else [{{ first_band }}] || {{ later }}
    end
{%- endmacro %}


{# Such as `0.01 below 5, 0.05 from 5`, or `250, 1 from expiry 9`. #}
{% macro bands_text(bands) -%}
    nullif(array_to_string(list_transform({{ bands }}, lambda part, place: case
        when list_count(part.sizes) < len(part.sizes) and part.measure is not distinct from 'price' then null
        else concat(
            case
                when list_count(part.sizes) < len(part.sizes) then 'not on record'
                else {{ range_text(decimal_text('list_min(part.sizes)'), decimal_text('list_max(part.sizes)')) }}
            end,
            case part.measure
                when 'rank' then ' from expiry ' || (part.start::integer + 1)
                when 'months' then ' over ' || part.start::integer || ' months'
                else concat(' from ' || {{ decimal_text('part.start') }}, ' below ' || {{ decimal_text(bands ~ '[place + 1].start') }})
            end
        )
    end), ', '), '')
{%- endmacro %}


{# A value from a rule's timeline, for a message. #}
{% macro value_text(rules, value) -%}
    case
        when {{ rules }}.kind is null then {{ value }}
        else [coalesce({{ bands_text('later') }}, 'no later band') for later in [{{ value }}::{{ bands_type() }}]][1]
    end
{%- endmacro %}


{#
    The rules that rule_values shows for some later bands, as a map from name to value. A short ladder of the book's, and
    an annex's size for long terms, have plain rules. Any other bands are spelled out under the rule's own name.
#}
{% macro band_rules(rules, first, later) -%}
    case
        when {{ later }} is null or (len({{ later }}) = 0 and {{ rules }}.rule != 'simple_enlight_ticks') then map {}
        when {{ later }}[1].measure = 'months'
            then map { {{ rules }}.partner || '_long': {{ decimal_text(later ~ '[1].sizes[1]') }} }
        when {{ rules }}.rule = 'simple_book_ticks' and len({{ later }}) <= 2 and len(flatten([part.sizes for part in {{ later }}])) = len({{ later }})
            then map {
                'threshold': {{ decimal_text(later ~ '[1].start') }},
                'tick_above': {{ decimal_text(later ~ '[1].sizes[1]') }},
                'threshold_2': {{ decimal_text(later ~ '[2].start') }},
                'tick_above_2': {{ decimal_text(later ~ '[2].sizes[1]') }}
            }
        else map { {{ rules }}.rule: [{{ bands_text('whole') }} for whole in [{{ all_bands(rules ~ '.partner is not null', first, later) }}]][1] }
    end
{%- endmacro %}


{# One row per set of ticks or of block sizes in product_rules, rule, reading and band. A contested rule has two readings. #}
{% macro bands_of_sets(kind, set_id) -%}
    with samples as (
        select {{ set_id }}, unnest(min(struct_pack(product_id, valid_from, known_from)))
        from {{ this_batch(ref('product_rules_history')) }}
        where {{ set_id }} is not null
        group by {{ set_id }}
    ),

    readings as (
        select
            samples.{{ set_id }}, periods.*, unnest(if(periods.is_contested, [false, true], [false])) as is_other,
            if(is_other, periods.other_bands, periods.bands) as read_bands
        from samples
        inner join {{ ref('int_band_periods') }} as periods
            on samples.product_id = periods.product_id and periods.kind = '{{ kind }}'
            and periods.valid_from <= samples.valid_from and samples.valid_from < periods.valid_to
            and {{ known_during('periods', 'samples') }}
    )

    select
        {{ set_id }}, instrument, channel, is_other, read_bands[place].measure as measure,
        read_bands[place].start as start,
        read_bands[place + 1].start as next_start, read_bands[place].sizes as sizes,
        first_size, other_first_size, later_source,
        if(place = 1, source, later_source) as source, if(place = 1, release_id, later_release_id) as release_id,
        is_date_certain, is_contested, {{ doubt_text('banded') }} as doubt, other_release_id
    from (select *, unnest(range(1, len(read_bands) + 1)) as place from readings) as banded
{%- endmacro %}
