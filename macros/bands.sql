{#
    Ticks and block sizes have one shape, whichever source gives them: a list of bands. A band holds from its `start`
    until the next band's, measured in `price`, in `months` of term or by the `rank` of an expiry. Its `sizes` are the
    ticks or block sizes that may apply there, and a null among them could be any.

    On a timeline the list is text. Where the first size is a rule of its own, the list has only the later bands. An
    empty list then says that there are none, while null says that none are on record.
#}
{% macro bands_type() -%}
    struct(measure varchar, start decimal(18, 6), sizes decimal(18, 6)[])[]
{%- endmacro %}


{% macro band(measure, start, sizes) -%}
    struct_pack(measure := {{ measure }}, start := ({{ start }})::decimal(18, 6), sizes := ({{ sizes }})::decimal(18, 6)[])
{%- endmacro %}


{# The later bands that a document gives with a size for long terms. #}
{% macro long_term_bands(size) -%}
    [{{ band("'months'", var('long_term_above_months'), '[' ~ size ~ ']') }}]::varchar
{%- endmacro %}


{# Whether two statements say the same. An annex counts later block sizes by months, and T7 by rank. #}
{% macro is_same_value(rule, one, one_source, other, other_source) -%}
    case
        when coalesce({{ one }}, '[]') = coalesce({{ other }}, '[]') then true
        when {{ rule }} like '%blocks' and ({{ is_pulled(one_source) }}) != ({{ is_pulled(other_source) }}) then
            ([part.sizes for part in {{ one }}::{{ bands_type() }}] = [part.sizes for part in {{ other }}::{{ bands_type() }}]) is true
        else false
    end
{%- endmacro %}


{# The whole list, from a rule's first size and its later bands. A product's strategies need not include calendar spreads. #}
{% macro all_bands(rules, first, later) -%}
    {%- set second, third = later ~ '[1]', later ~ '[2]' -%}
    {%- set first_sizes = '[' ~ first ~ '::decimal(18, 6)]' -%}
    {%- set first_band = band(second ~ '.measure', 'null', first_sizes) -%}
    {%- set later_sizes = second ~ '.sizes || ' ~ third ~ '.sizes' -%}
    case
        when {{ rules }}.partner is null or ({{ rules }}.instrument = 'strategy' and {{ first }} is null) then {{ later }}
        when {{ second }} is null then [{{ first_band }}]
        -- A printed row whose thresholds are missing, or do not ascend, leaves several of its ticks possible.
        when len({{ later }}) = 2 and coalesce({{ second }}.start, {{ third }}.start) is null
            then [{{ band("'price'", 'null', first_sizes ~ ' || ' ~ later_sizes) }}]
        when len({{ later }}) = 2 and {{ third }}.start < {{ second }}.start
            then [{{ first_band }}, {{ band("'price'", third ~ '.start', first_sizes ~ ' || ' ~ later_sizes) }}]
        when len({{ later }}) = 2 and coalesce({{ third }}.start, {{ second }}.start) = {{ second }}.start
            then [{{ first_band }}, {{ band("'price'", second ~ '.start', later_sizes) }}]
        -- A band with no start adds its sizes to the first.
        when {{ second }}.start is null
            then [{{ band(second ~ '.measure', 'null', first_sizes ~ ' || ' ~ second ~ '.sizes') }}] || {{ later }}[2:]
        else [{{ first_band }}] || {{ later }}
    end
{%- endmacro %}


{# Such as `0.01 below 5, 0.05 from 5`, or `250, 1 from expiry 9`. #}
{% macro bands_text(bands) -%}
    {%- set sizes, start = bands ~ '[place].sizes', bands ~ '[place].start' -%}
    nullif(array_to_string([
        case
            when list_count({{ sizes }}) = len({{ sizes }})
                then {{ range_text(decimal_text('list_min(' ~ sizes ~ ')'), decimal_text('list_max(' ~ sizes ~ ')')) }}
            when coalesce({{ bands }}[place].measure, '') != 'price' then 'not on record'
        end
        || coalesce(case {{ bands }}[place].measure
            when 'rank' then ' from expiry ' || ({{ start }}::integer + 1)
            when 'months' then ' over ' || {{ start }}::integer || ' months'
            else concat(' from ' || {{ decimal_text(start) }}, ' below ' || {{ decimal_text(bands ~ '[place + 1].start') }})
        end, '')
        for place in range(1, len({{ bands }}) + 1)
    ], ', '), '')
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
    {%- set second, third = later ~ '[1]', later ~ '[2]' -%}
    {%- set whole = all_bands(rules, first, later) -%}
    case
        when {{ later }} is null or (len({{ later }}) = 0 and {{ rules }}.rule != 'simple_enlight_ticks') then map([], [])
        when {{ second }}.measure = 'months'
            then map([{{ rules }}.partner || '_long'], [{{ decimal_text(second ~ '.sizes[1]') }}])
        when {{ rules }}.rule = 'simple_book_ticks' and len({{ later }}) <= 2 and list_max([len(part.sizes) for part in {{ later }}]) = 1
            then map(['threshold', 'tick_above', 'threshold_2', 'tick_above_2'], [
                {{ decimal_text(second ~ '.start') }}, {{ decimal_text(second ~ '.sizes[1]') }},
                {{ decimal_text(third ~ '.start') }}, {{ decimal_text(third ~ '.sizes[1]') }}
            ])
        else map([{{ rules }}.rule], [{{ bands_text('whole') }} for whole in [{{ whole }}]])
    end
{%- endmacro %}


{# One row per set of ticks or of block sizes in product_rules, rule, reading and band. A contested rule has two readings. #}
{% macro bands_of_sets(kind, set_id) -%}
    with samples as (
        select {{ set_id }}, unnest(min(struct_pack(product_id, valid_from, known_from)))
        from {{ ref('product_rules_history') }}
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
