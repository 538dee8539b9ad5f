-- One row per country and trading day of Eurex's on which its home market is closed or closes early.
{{ after_gate() }}

select
    country,
    cash_market_id,
    closed_on,
    closes_at
from {{ ref('home_markets') }}
order by country, closed_on
