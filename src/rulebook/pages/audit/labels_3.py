"""The rules that format 3 began with, in the report's order and words.

They are a frozen copy of the labels in declarations/rules.yml, which may be reworded. A rule declared later
comes last, under its name.
"""

LABELS = {
    "is_listed": "listed",
    "name": "name",
    "formerly": "former ID",
    "product_type": "product type",
    "product_kind": "kind of product",
    "t7_product_type": "T7's type",
    "product_isin": "ISIN",
    "underlying_isin": "underlying's ISIN",
    "underlying_category": "underlying category",
    "group_id": "group",
    "cash_market_id": "cash market",
    "currency": "currency",
    "contract_size": "contract size",
    "allocation_scheme": "allocation",
    "tick_size": "tick",
    "tick_below": "tick below the threshold",
    "threshold": "premium threshold",
    "tick_above": "tick above the threshold",
    "threshold_2": "second threshold",
    "tick_above_2": "tick above the second threshold",
    "off_book_tick": "off-book tick",
    "finest_tick": "finest step in any channel",
    "book_ticks": "book ticks",
    "tes_ticks": "TES ticks",
    "enlight_ticks": "EnLight ticks",
    "efp_idx_ticks": "index EFP ticks",
    "efp_fin_ticks": "bond EFP ticks",
    "efs_ticks": "EFS ticks",
    "vola_ticks": "vola ticks",
    "min_block_tes": "minimum block on TES",
    "min_block_tes_long": "minimum block on TES for long terms",
    "min_block_enlight": "minimum block on EnLight",
    "min_block_enlight_long": "minimum block on EnLight for long terms",
    "tes_blocks": "TES sizes",
    "enlight_blocks": "EnLight sizes",
    "efp_idx_blocks": "index EFP sizes",
    "efp_fin_blocks": "bond EFP sizes",
    "efs_blocks": "EFS sizes",
    "vola_blocks": "vola sizes",
    "pre_trading_from": "start of pre-trading",
    "continuous_from": "start of trading",
    "continuous_from_summer": "start of trading in summer",
    "continuous_until": "end of trading",
    "closing_auction_until": "end of the closing auction",
    "post_trading_until": "end of post-trading",
    "off_book_from": "start of off-book trading",
    "off_book_from_summer": "start of off-book trading in summer",
    "off_book_until": "end of off-book trading",
    "off_book_post_until": "end of off-book post-trading",
    "last_day_until": "end of trading on the last day",
    "last_day_until_march": "end of trading on a last day in March",
    "last_day_off_book_until": "end of off-book trading on the last day",
    "last_day_post_until": "end of post-trading on the last day",
    "exercise_until": "latest exercise",
    "max_term_months": "longest term in months",
    "last_expiry": "last expiry",
}
_PLACES = {rule: at for at, rule in enumerate(LABELS)}
_INSTRUMENTS = {"simple": "", "flexible": ", for flexible contracts", "strategy": ", for strategies"}


def label(rule: str) -> str:
    instrument, _, bands = rule.partition("_")
    if instrument in _INSTRUMENTS and bands in LABELS:
        return LABELS[bands] + _INSTRUMENTS[instrument]
    return LABELS.get(rule, rule.replace("_", " "))


def place(rule: str) -> tuple[int, bool, str]:
    instrument, _, bands = rule.partition("_")
    return _PLACES.get(bands if instrument in _INSTRUMENTS else rule, len(LABELS)), instrument != "simple", rule
