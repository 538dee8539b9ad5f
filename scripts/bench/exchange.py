"""A made-up exchange of Eurex's size, as the API would give it on any day. A seed decides everything."""

import random
from bisect import bisect_right
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cache
from itertools import product as combinations
from string import ascii_uppercase
from typing import Any

from stdnum import isin

REAL_PRODUCTS = 3016
FIRST_DAY = date(2021, 1, 4)
Rows = list[dict[str, Any]]

# Each cycle of expiries, as how many of the next are listed and the months that they fall in.
_CYCLES = (((13, 1),), ((3, 1), (3, 3), (4, 6)), ((4, 1), (4, 3), (2, 6), (1, 12)))
_HOLIDAYS = ((1, 1), (4, 2), (4, 5), (5, 1), (12, 24), (12, 25), (12, 26), (12, 31))
_TES = [("SIMPLE_INSTRUMENT", kind) for kind in ("BLOCK", "ENLIGHT", "QTPIP_BLOCK", "COMPRESSION")] + [
    ("FLEXIBLE_INSTRUMENT", "BLOCK")
]


@dataclass(frozen=True)
class Product:
    number: int
    product_id: str
    is_option: bool
    cycle: int
    contract_size: float
    block: int
    close: str

    def rows(self, query: str, day: date) -> Rows:
        return [{"Product": self.product_id, "ProductID": self.number, **row} for row in self._cells(query, day)]

    def _cells(self, query: str, day: date) -> Rows:
        if query == "ProductInfos":
            return [self._info()]
        if query == "TickRules":
            bands = [(0.0, 5.0, 0.01), (5.0, None, 0.05)] if self.is_option else [(0.0, None, 0.001)]
            rule: dict[str, Any] = {"InstrumentType": "SIMPLE_INSTRUMENT", "TradeType": "ORDER_BOOK"}
            return [rule | {"StartPrice": start, "EndPrice": end, "PriceStep": step} for start, end, step in bands]
        if query == "TESProfiles":
            strategy = "STANDARD_OPTION_STRATEGY" if self.is_option else "FUTURES_SPREAD"
            rule = {"PriceValidationRule": "STANDARD", "TESminStep": 0.0001 if self.is_option else None}
            return [
                rule | {"InstrumentType": i, "TESType": kind, "MinExpiryRange": 1, "MinLotSize": self.block}
                for i, kind in [*_TES, (strategy, "BLOCK"), (strategy, "ENLIGHT")]
            ]
        if query == "TradingHours":
            book = {"StartContinuousTrading": "08:55:00", "EndOpeningAuction": "09:00:30"}
            hours = book | {"EndContinuousTrading": self.close, "StartTES": "09:00:00", "EndTES": "19:00:00"}
            # Eurex has more rows of hours than products.
            return [hours] if self.number % 44 else [hours, hours]
        if query == "Holidays":
            return [{"Holiday": holiday, "ExchangeHoliday": 1} for holiday in holidays(day)]
        return [
            {"ExpirationDate": expiry, "LastTradingDate": expiry, "ExpirationIndex": rank}
            for rank, expiry in enumerate(expiries(self.cycle, day), 1)
        ]

    def _info(self) -> dict[str, Any]:
        line = "OPTION" if self.is_option else "FUTURE"
        return {
            "Name": f"{line[:3]} ON COMPANY {self.number}",
            "ProductISIN": isin.from_natid("DE", f"000P{self.number:05}"),
            "ProductLine": line,
            "ProductType": f"SINGLE STOCK {line}S",
            "ProductTypeCode": f"{line[0]}STK",
            "Currency": "EUR",
            "SettlementType": "Physical" if self.is_option else "Cash",
            "Underlying": f"U{self.number}",
            "UnderlyingISIN": isin.from_natid("DE", f"000U{self.number:05}"),
            "UnderlyingName": f"COMPANY {self.number} AG",
            "UnderlyingCategory": "STOCK_EQUITIES",
            "ContractSize": self.contract_size,
            "TickSize": 0.0001,
            "TickValue": 0.0001,
            # Nearly half of Eurex's products have no limit.
            "PositionLimit": 1000 * self.number if self.number % 2 else 999_999_999,
            "EquityISIN": None,
        }


class Exchange:
    """From FIRST_DAY on, each week lists or delists some products, and changes the rules of others."""

    def __init__(self, products: int = REAL_PRODUCTS, seed: int = 1) -> None:
        self._random = random.Random(seed)
        # No annex that we ship has an ID that starts with 9.
        names = ("9" + "".join(letters) for letters in combinations(ascii_uppercase, repeat=3))
        self._names = enumerate(names, 1)
        self._days = [FIRST_DAY]
        self._listed = [{product.product_id: product for product in (self._new() for _ in range(products))}]

    def products(self, day: date) -> dict[str, Product]:
        while self._days[-1] < day:
            self._days.append(self._days[-1] + timedelta(weeks=1))
            self._listed.append(self._a_week_on(self._listed[-1]))
        return self._listed[max(bisect_right(self._days, day) - 1, 0)]

    def rows(self, query: str, day: date) -> Rows:
        return [row for product in self.products(day).values() for row in product.rows(query, day)]

    def _new(self) -> Product:
        (number, name), pick = next(self._names), self._random.choice
        return Product(number, name, pick([True, False]), number % 3, 100.0, pick([1, 50, 250]), "17:30:00")

    def _a_week_on(self, before: dict[str, Product]) -> dict[str, Product]:
        listed, pick = dict(before), self._random.choice
        for _ in range(len(listed) // 750 + 1):
            del listed[pick(list(listed))]
            new = self._new()
            listed[new.product_id] = new
            for change in (
                {"block": pick([5, 10, 25, 100, 500])},
                {"contract_size": round(self._random.uniform(100, 110), 4)},
                {"close": pick(["17:20:00", "17:35:00", "17:45:10"])},
            ):
                name = pick(list(listed))
                listed[name] = replace(listed[name], **change)
        return listed


@cache
def holidays(day: date) -> tuple[str, ...]:
    """The closed weekdays of the next two years."""
    days = (date(day.year + ahead, *holiday) for ahead in range(3) for holiday in _HOLIDAYS)
    return tuple(str(d) for d in days if d.weekday() < 5 and 0 <= (d - day).days < 730)


@cache
def expiries(cycle: int, day: date) -> tuple[str, ...]:
    """The third Fridays that a cycle lists."""
    fifteenths = (date(day.year + month // 12, month % 12 + 1, 15) for month in range(120))
    fridays = (d for d in (f + timedelta((4 - f.weekday()) % 7) for f in fifteenths) if d >= day)
    return tuple(
        str(next(friday for friday in fridays if not friday.month % months))
        for count, months in _CYCLES[cycle]
        for _ in range(count)
    )
