{# The columns that pass between the steps of judge_trades. #}

{% macro trade_columns() %}
    {{ return([
        'trade_number', 'product_id', 'traded_at', 'has_time', 'price', 'quantity', 'channel', 'expiry_month',
        'expiry_day', 'strike',
    ]) }}
{% endmacro %}


{# The rules whose evidence each part of a verdict rests on. #}
{% macro verdict_rules() %}
    {% set declared, found = declared_rules(), {} %}
    {% set others = {
        'enlight_tick': ['simple_enlight_ticks'], 'strategy_tick': ['strategy_book_ticks'],
        'last_day': ['last_day_until'], 'march_last_day': ['last_day_until_march'],
    } %}
    {% for name, rules in dict(declaration('citations'), **others).items() %}
        {% if name not in ('size', 'closing', 'off_book_closing') %}
            {% do found.update({name: rules + [declared[rules[0]].first] if 'first' in declared[rules[0]] else rules}) %}
        {% endif %}
    {% endfor %}
    {{ return(found) }}
{% endmacro %}


{% macro limit_columns() %}
    {% set names = [
        'book_term_releases', 'off_book_term_releases', 'is_option_on_future', 'convention_number',
        'last_day_margin', 'may_have_weeklies',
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


{# The columns of product_periods that judge_trades reads. #}
{% macro judged_period_columns() %}
    {% set names = limit_columns() + [
        'is_listed', 'delisted_on', 'has_signed_prices', 'has_max_term',
        'pre_trading_from', 'continuous_from', 'continuous_until', 'closing_auction_until', 'post_trading_until',
        'listing_source', 'term_source', 'book_releases', 'off_book_releases', 'tick_release_id',
        'closing_release_id', 'off_book_closing_release_id',
    ] %}
    {% for name in ['listing', 'finest_tick', 'term', 'hours', 'off_book_hours', 'last_day', 'last_day_off_book'] %}
        {% do names.extend([name ~ '_release_id', name ~ '_doubt', name ~ '_other_release_id']) %}
        {% do names.append('is_' ~ name ~ '_certain') if name not in ('finest_tick', 'last_day_off_book') %}
    {% endfor %}
    {% for name in verdict_rules() if 'summer' not in name %}
        {% do names.extend([name ~ '_evidence_on', name ~ '_carried_from', name ~ '_is_pulled']) %}
    {% endfor %}
    {{ return(names) }}
{% endmacro %}
