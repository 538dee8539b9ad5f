-- One row per statement on a product's day by a document or by its home market's calendar, and period of knowledge.
-- `statement` is its kind, and `is_sure` says that it surely applies to this product and day. `breadth` is how it names
-- the product: by its ID (1), its group (2), its home country (3), or as one of all (4).
with products as materialized (
    select * from {{ ref('int_product_places') }}
),

home_days as (
    select * from {{ ref('home_markets') }}
),

announced as (
    select
        *,
        country as applies_to,
        false as is_early
    from ({{ typed_rows('closures', ref('int_settled_versions')) }})
    union all by name
    select * replace (coalesce(is_early or closes_at is not null, false) as is_early)
    from ({{ typed_rows('special_days', ref('int_settled_versions')) }})
),

lists as (
    {{ typed_rows('closure_lists', ref('int_settled_versions')) }}
),

-- From the narrowest name to the widest.
subjects as (
    select
        *,
        unnest([product_id, group_id, home_country, 'ALL']) as applies_to,
        unnest([1, 2, 3, 4]) as breadth
    from products
),

of_documents as (
    select
        subjects.product_id,
        announced.closed_on,
        case
            when announced.is_early then 'early_close'
            when subjects.breadth = 3 and subjects.country is null then 'country_closure'
            else 'closure'
        end as statement,
        (subjects.breadth != 3 or subjects.follows_closures is true)
        and announced.certain_from <= announced.closed_on is true as is_sure,
        announced.closes_at,
        subjects.breadth,
        announced.release_id,
        announced.valid_from as said_on,
        {{ shared_period('announced', 'subjects', 'known') }}
    from announced
    inner join subjects
        on announced.applies_to = subjects.applies_to and {{ holds_on('subjects', 'announced.closed_on', 'announced') }}
    where announced.valid_from <= announced.closed_on and announced.closed_on < announced.valid_to
),

of_markets as (
    select
        products.product_id,
        products.group_id,
        products.home_country,
        home_days.closed_on,
        if(home_days.closes_at is null, 'home_market_closed', 'home_market_closed_early') as statement,
        home_days.closes_at,
        home_days.is_for_lists,
        products.known_from,
        products.known_to
    from products
    inner join home_days
        on
            products.home_country = home_days.country
            and products.valid_from <= home_days.closed_on and products.valid_to > home_days.closed_on
),

covered as (
    select
        of_markets.product_id,
        of_markets.closed_on,
        'covered_by_list' as statement,
        {{ shared_period('of_markets', 'lists', 'known') }}
    from of_markets
    inner join lists
        on year(of_markets.closed_on) = lists.year and {{ holds_on('lists', 'of_markets.closed_on', 'of_markets') }}
    where of_markets.is_for_lists and {{ reaches_product('lists.applies_to', 'of_markets') }}
)

select * from of_documents
-- Eurex's own calendar leaves nothing to doubt or to cut short on a day that it closes.
where
    (is_sure and statement = 'closure')
    or (isodow(closed_on) < 6 and closed_on not in (select holiday from {{ ref('eurex_holidays') }}))
union all by name
select * exclude (group_id, home_country, is_for_lists) from of_markets
union all by name
select * from covered
