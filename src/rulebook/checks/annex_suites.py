"""What the gate expects of the annexes."""

from rulebook.base.declaration import rule_tables
from rulebook.checks import suite
from rulebook.checks.suite import Suite, are_equal, is_filled, is_in, is_null, is_true, numbers_of, positive

_POSITIVE = "sizes_and_ticks_are_positive"
_GROUP_LINKS = [
    is_filled(
        "group_has_cash_market",
        "group_cash_markets",
        "{product_id} is in group {group_id}, which has no cash market{markets_struck}",
        "group_id",
    ),
    is_filled(
        "group_has_trading_hours",
        "hours_release_id",
        "{product_id} is in group {group_id}, which has no trading hours{hours_struck}",
        "group_id",
    ),
    is_true(
        "cash_market_matches_group",
        "is_market_of_group",
        "{product_id} names {cash_market_id}, but its group {group_id} has {group_cash_markets}",
    ),
]
_PRODUCT_PAIRS = [
    are_equal(
        "threshold_group_matches_product",
        "group_id",
        "expected_group_id",
        "The threshold row of {product_id} has group {group_id}, "
        "but {other_release_id} puts the product in {other_group_id}",
        ignore_row_if="either_value_is_missing",
    ),
    is_null(
        "product_in_one_annex",
        "second_annex",
        "{product_id} is in {rule_table}, and {other_release_id} has it in {other_table} too",
    ),
]
_BAND_FLAW = "In the grid {grid_id}, the band over strike {strike_above} and {term_above_months} months has {flaw}"
_NO_GRID = "{group_id} uses the strike grid {grid_id}, which is not on record"
_REPRINTED = "We lack an amendment to {key} after {held_release_id}: {difference}, on some day"
_STEPPED = (
    "We lack an amendment to {product_id} after {held_release_id}: "
    "{rule} {held_value} became {shown_value}, on some day"
)
_DELISTED = "{product_id} was delisted on {delisted_on}, and a row that amends it does not list it again"
_EMPTIED = (
    "A whole row empties {emptied_cells} of {key}, as its file lacks the columns. "
    "If the document gives only some cells, replace the release and mark the row amended. They are empty"
)


def annex_suites() -> dict[str, Suite]:
    products = [table.name for table in rule_tables().values() if table.product_type]
    in_trading_groups = [name for name in products if rule_tables()[name].has_trading_groups]
    return {
        "products": Suite(
            [
                suite.known_market("product_id"),
                suite.known_currency("currency_is_iso_4217"),
                *positive(numbers_of(*products), _POSITIVE),
            ],
            covers=products,
        ),
        "thresholds": Suite(
            [suite.thresholds_ascend("thresholds_ascend"), *positive(numbers_of("premium_thresholds"), _POSITIVE)],
            covers=["premium_thresholds"],
        ),
        "group_markets": Suite([suite.known_market("group_id")], covers=["group_markets"]),
        "hours": Suite([suite.hours_in_order("trading_phases_in_order", "group_id")], covers=["trading_hours"]),
        "group_links": Suite(_GROUP_LINKS, covers=[*in_trading_groups, "premium_thresholds"]),
        "product_pairs": Suite(_PRODUCT_PAIRS),
        "strike_bands": Suite(
            [
                is_null("strike_bands_are_contiguous", "flaw", _BAND_FLAW, "grid_id"),
                *positive(["interval_size"], _POSITIVE, "grid_id"),
            ],
            covers=["strike_intervals"],
        ),
        "strike_groups": Suite(
            [is_filled("group_has_strike_grid", "found_grid_id", _NO_GRID, "group_id")], covers=["strike_groups"]
        ),
        "reprints": Suite([is_in("missing_amendment", "is_contradicted", [False], _REPRINTED, "key").as_warning()]),
        "steps": Suite([is_true("missing_amendment", "is_dated", _STEPPED).as_warning()]),
        "amended_rows": Suite([is_null("amended_product_is_listed", "delisted_on", _DELISTED).as_warning()]),
        "partial_rows": Suite(
            [
                is_true(
                    "product_has_whole_row", "has_whole_row", "{key} is known only from partial rows", "key"
                ).as_warning(),
                is_null("whole_row_keeps_cells", "emptied_cells", _EMPTIED, "key").as_warning(),
            ]
        ),
    }
