{# The columns that pass between the steps of judge_trades. #}

{% macro trade_columns() %}
    {{ return([
        'trade_number', 'product_id', 'traded_at', 'has_time', 'price', 'quantity', 'channel', 'expiry_month',
        'expiry_day', 'strike',
    ]) }}
{% endmacro %}


{% macro verdict_families() %}
    {{ return({
        'listing': ['listing'], 'tick': ['tick'], 'base_tick': ['base_tick'], 'off_book_tick': ['off_book_tick'],
        'term': ['term'], 'hours': ['opening', 'closing'], 'off_book_hours': ['off_book_opening', 'off_book_closing'],
        'tes': ['tes'], 'enlight': ['enlight'], 'enlight_tick': ['enlight_tick'],
        'summer_hours': ['summer_opening', 'closing'],
        'off_book_summer_hours': ['off_book_summer_opening', 'off_book_closing'],
    }) }}
{% endmacro %}


{% macro limit_columns() %}
    {% set names = [
        'hours_is_pulled', 'off_book_hours_is_pulled', 'book_term_releases', 'off_book_term_releases',
        'is_option_on_future', 'days_before_third_friday',
    ] %}
    {% for limit, bound in [('earliest', 'least'), ('latest', 'greatest')] %}
        {% for name in [
            'book_{0}_start', 'book_{0}_end', 'off_book_{0}_start', 'off_book_{0}_end', 'book_{0}_last_day_end',
            'march_{0}_last_day_end', 'off_book_{0}_last_day_end', '{1}_max_term_months', '{1}_last_expiry', '{1}_finest_tick',
        ] %}
            {% do names.append(name.replace('{0}', limit).replace('{1}', bound)) %}
        {% endfor %}
    {% endfor %}
    {{ return(names) }}
{% endmacro %}


{% macro later_period_columns() %}
    {{ return(
        ['enlight_tick_evidence_on', 'enlight_tick_carried_from', 'enlight_tick_holds_until']
        + limit_columns() + later_rule_columns()
    ) }}
{% endmacro %}


{# A period has some 190 columns, and DuckDB would take longer to plan with them all than to judge a small file. #}
{% macro judged_period_columns() %}
    {% set names = limit_columns() + [
        'is_listed', 'delisted_on', 'has_signed_prices', 'has_max_term',
        'pre_trading_from', 'continuous_from', 'continuous_until', 'closing_auction_until', 'post_trading_until',
        'listing_source', 'tick_source', 'term_source', 'book_releases', 'off_book_releases', 'tick_release_id',
        'closing_release_id', 'off_book_closing_release_id',
    ] %}
    {% for name in ['listing', 'finest_tick', 'term', 'hours', 'off_book_hours', 'last_day', 'last_day_off_book'] %}
        {% do names.extend([name ~ '_release_id', name ~ '_doubt']) %}
        {% do names.append('is_' ~ name ~ '_certain') if name not in ('finest_tick', 'last_day_off_book') %}
    {% endfor %}
    {% for name in verdict_families() if 'summer' not in name %}
        {% do names.extend([name ~ '_evidence_on', name ~ '_carried_from', name ~ '_holds_until']) %}
    {% endfor %}
    {{ return(names) }}
{% endmacro %}
