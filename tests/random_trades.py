"""Seeded trades in every product of a warehouse, on and around the days and times where rules change."""

import random
from datetime import datetime, time, timedelta
from decimal import Decimal

import polars as pl

PRICES = [
    Decimal(text) for text in ("0.005", "0.05", "0.055", "0.5", "0.51", "1.5", "1.51", "5", "5.03", "5.05", "7.00005")
]


def random_trades(book, count, seed=1):
    chance = random.Random(seed)
    starts = book.rows("select product_id, valid_from from product_periods() order by all").data
    hours = book.rows("from trading_hours_history").data
    clocks = sorted({cell for row in hours for cell in row if isinstance(cell, time)})
    rows = []
    for product_id, start in chance.choices([*starts, ("ZZZZ", starts[0][1])], k=count):
        day = start + timedelta(chance.choice([-1, 0, 0, 1, 2, 4, 100, 430]))
        clock = chance.choice([time(12), chance.choice(clocks)])
        traded_at = datetime.combine(day, clock) - timedelta(microseconds=chance.choice([0, 1]))
        expiry = chance.choice([None, day + timedelta(chance.choice([40, 700, 730, 735, 770, 823, 1900]))])
        channel = chance.choice(["book", "book", "tes", "enlight", "qtpip", "efp"])
        quantity = chance.choice([1, 24, 25, 50, 125, 249, 250, 2000])
        rows.append((product_id, traded_at, chance.choice(PRICES), quantity, channel, expiry))
    names = ["product_id", "traded_at", "price", "quantity", "channel", "expiry"]
    return pl.DataFrame(rows, schema=names, orient="row", infer_schema_length=None)
