-- One row per fact about the pulls that come around a document's word on a product. Other pulls decide nothing here.
with words as (
    select product_id, said_on, known_from, known_to from {{ ref('int_source_facts') }}
    where said_on is not null and source != 't7_trading_hours'
    union
    select product_id, said_on, known_from, known_to from {{ ref('int_settling_facts') }}
)

-- A document has the later evidence from its day until the next pull.
select
    words.product_id, 'pulled' as rule, pulls.rule_table as source, pulls.valid_from as pulled_on,
    words.said_on as valid_from, pulls.valid_to, {{ shared_period('words', 'pulls', 'known') }}
from words
inner join {{ ref('int_pull_periods') }} as pulls on {{ holds_on('pulls', 'words.said_on', 'words') }}
where words.said_on > pulls.valid_from and pulls.rule_table not in ('t7_expiries', 't7_holidays')
union all by name
-- If T7 has never had the product, the first pull after a word on its listing is the one that shows so.
select
    words.key as product_id, words.rule, pulls.rule_table as source, words.key, 'product_id' as field,
    { 'day': pulls.held_on, 'release_id': releases.release_id } as next_pull,
    pulls.held_on as valid_from, date 'infinity' as valid_to, {{ shared_period('words', 'pulls', 'known') }}
from {{ ref('int_last_words') }} as words
inner join {{ ref('int_pull_successions') }} as pulls
    on
        words.said_on > coalesce(pulls.previous_on, '-infinity') and words.said_on <= pulls.held_on
        and pulls.rule_table = 't7_products' and {{ periods_overlap('words', 'pulls', 'known') }}
inner join {{ ref('int_releases') }} as releases on pulls.entry_number = releases.entry_number
where words.rule = 'is_listed' and (words.source != 'premium_thresholds' or words.value = 'true')
