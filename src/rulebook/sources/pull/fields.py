"""The API's queries, the table that each fills, and our column for each field that we fetch."""

from typing import Any, NamedTuple

from rulebook.base.errors import InputError


class Query(NamedTuple):
    table: str
    fields: dict[str, str]


def _query(table: str, **fields: str) -> Query:
    return Query(table, {"Product": "product_id", **fields})


QUERIES = {
    "ProductInfos": _query(
        "t7_products",
        Name="name",
        ProductType="product_type",
        ProductISIN="product_isin",
        UnderlyingISIN="underlying_isin",
        UnderlyingName="underlying_name",
        Currency="currency",
        ContractSize="contract_size",
        TickSize="tick_size",
        ProductLine="product_line",
        ProductTypeCode="product_type_code",
        SettlementType="settlement_type",
        TickValue="tick_value",
        Underlying="underlying",
        UnderlyingCategory="underlying_category",
        PositionLimit="position_limit",
        EquityISIN="equity_isin",
    ),
    "TickRules": _query(
        "t7_tick_rules",
        InstrumentType="instrument_type",
        TradeType="trade_type",
        StartPrice="start_price",
        EndPrice="end_price",
        PriceStep="price_step",
    ),
    "TESProfiles": _query(
        "t7_block_sizes",
        InstrumentType="instrument_type",
        TESType="tes_type",
        MinExpiryRange="min_expiry_rank",
        MinLotSize="min_lot_size",
        MinLotSizeNonPrimary="min_lot_size_non_primary",
        NonDisclosureLimit="non_disclosure_limit",
        PriceValidationRule="price_validation_rule",
        TESminStep="off_book_tick",
    ),
    "TradingHours": _query(
        "t7_trading_hours",
        StartContinuousTrading="continuous_from",
        EndOpeningAuction="opening_auction_until",
        EndContinuousTrading="continuous_until",
        EndClosingAuction="closing_auction_until",
        StartTES="off_book_from",
        EndTES="off_book_until",
        LTDBook="last_day_until",
        LTDTES="last_day_off_book_until",
    ),
    "Holidays": _query("t7_holidays", Holiday="holiday", ExchangeHoliday="is_exchange_holiday"),
    # The index is a rank, which shaping.py turns into a step. It also derives t7_terms.
    "Expirations": _query(
        "t7_expiries", ExpirationDate="expires_on", LastTradingDate="last_trading_day", ExpirationIndex="rank_step"
    ),
}
OPTIONAL = frozenset({"position_limit", "equity_isin"})
"""The columns that a whole answer may lack. Not every saved answer or sealed pull has them, nor the product file."""


def field_of(holder: Any, name: str, kind: type) -> Any:
    """One field of an answer. Raises InputError unless it is there, and of this type."""
    value = holder.get(name) if isinstance(holder, dict) else None
    if not isinstance(value, kind):
        raise InputError(f"The answer's field {name} is {'missing' if value is None else 'of the wrong type'}.")
    return value
