"""A small made-up exchange of 2021 with every source, and how tests ask it. The clocks changed on 28 March."""

from datetime import date

import polars as pl

from drafting import GROUPS, seal_tables, seal_text

OPTION = "product_id,name,group_id,cash_market_id,currency,contract_size,tick_size,change"
OWN_TEXT = "=<img src=x onerror=window.hacked=1> '; -- {0} 08:00:00"
BLOCKS = ["SET", "BAND", "BOTH", "DIFF", "SEEN", "WIN", "LONG", "END", "ANNX"]
# A pull that lacked these would contest their listing, back to their last document.
STAYING = ["DOC", "HALF", "USED", "BACK", "FIN", "ONE", "TWO"]


def priced(day):
    """From April the bond's tick is worth more, and it has no position limit."""
    bond = {"product_type": "FIXED INCOME FUTURES", "contract_size": 1, "tick_size": "0.001"}
    is_later = day > "2021-04"
    return {
        "BOND": bond | {"tick_value": 2 if is_later else 1, "position_limit": 999999999 if is_later else 5000},
        "TRF": {"product_type": "EQUITY TOTAL RETURN FUTURES", "contract_size": 100, "tick_size": 1, "tick_value": 1},
        "BAY": {
            "product_type": "SINGLE STOCK OPTIONS",
            "contract_size": 100,
            "tick_size": "0.01",
            "tick_value": "0.01",
        },
    }


def record_facts(home):
    def facts(release_id, effective, *rows):
        tables = {}
        for row in rows:
            tables.setdefault(
                "own_rules" if ",own_" in row else "product_facts", ["product_id,rule,value,change"]
            ).append(row)
        seal_text(home, release_id, effective, {name: "\n".join(lines) for name, lines in tables.items()})

    facts("spread", "2021-03-01", "BOND,strategy_tick,0.005,observed", "BOND,max_term_months,9,observed")
    facts("desk", "2021-04-14", "BOND,own_limit,500,inserted", f"BOND,own_note,{OWN_TEXT},inserted")
    facts("grouped", "2021-04-14", "BAY,group_id,DE11,inserted", "BOND,strategy_tick,0.002,amended")
    facts("ended", "2021-05-03", "BOND,own_limit,,deleted", "BOND,tick_size,,deleted", "BAY,contract_size,104,amended")
    facts("ungrouped", "2021-06-01", "BAY,group_id,,deleted")


def pull(home, day, start, block, others=(), lacks=(), close="17:30"):
    products = [name for name in (*BLOCKS, "ASIA", "SOON", "OFF", "NULL", *STAYING, *others) if name not in lacks]
    profile = {"instrument_type": "SIMPLE_INSTRUMENT", "tes_type": "BLOCK", "min_expiry_rank": 1, "min_lot_size": block}
    tables = {
        "t7_products": [
            {"product_id": name, "product_type": "INDEX FUTURES", "contract_size": 100, "currency": "EUR"}
            | {"product_isin": "DE0009652388" if name == "ASIA" else None}
            for name in products
        ],
        "t7_block_sizes": [
            *({"product_id": name} | profile for name in BLOCKS if name not in (*lacks, "ANNX")),
            {"product_id": "BAND"} | profile | {"min_expiry_rank": 9, "min_lot_size": 1},
            # T7's words count in any case, and with any separators.
            {"product_id": "ANNX"} | profile | {"instrument_type": "Simple instrument", "min_lot_size": 500},
        ],
        "t7_trading_hours": [
            {"product_id": "ASIA", "continuous_from": start, "continuous_until": "22:00"},
            {"product_id": "NULL", "continuous_from": "09:00"} | ({"continuous_until": close} if close else {}),
        ],
    }
    tables["t7_products"] += [{"product_id": name, "currency": "EUR"} | row for name, row in priced(day).items()]
    spread = {"trade_type": "ORDER_BOOK", "start_price": 0}
    tables["t7_tick_rules"] = [
        {"product_id": product, "instrument_type": kind, "price_step": step} | spread
        for product, kind, step in [
            ("BOND", "SIMPLE_INSTRUMENT", "0.01"),
            ("BOND", "FUTURES_SPREAD", "0.005"),
            ("TRF", "STRIP", "0.5"),
        ]
    ]
    dated = {name: (date.fromisoformat(day), rows) for name, rows in tables.items()}
    seal_tables(home, dated, source="made up", accept_shrink=True, by="tests")


def record_futures(home, specs):
    def annex(release_id, effective, *rows):
        header = "product_id,group_id,tick_size,contract_size,min_block_tes,change"
        seal_text(home, release_id, effective, {"stock_futures": "\n".join([header, *rows])})

    listed = (f"{name},DE01,0.01,10,250,inserted" for name in ("FIN", "TOLD", "ANNX", "NULL", "DEAD"))
    annex("futures", "2018-01-02", *listed)
    specs("sizes", "2019-06-03", "product_id,contract_size,change\nFIN,100,amended\nTOLD,100,amended")
    annex("reprint", "2020-06-01", "FIN,DE01,0.01,10,250,unmarked", "TOLD,DE01,0.01,100,250,unmarked")
    annex("delisting", "2019-01-02", "DEAD,,,,,deleted")
    annex("too-late", "2019-06-03", "DEAD,,,,5,amended")
    seal_text(home, "close", "2020-01-02", {"trading_hours": "group_id,continuous_until,change\nDE01,17:33,amended"})
    # DuckDB's hash() gives these two IDs one number.
    specs("20250123-circ-01", "2018-01-23", "product_id,is_listed,min_block_tes\nONE,true,20")
    specs("20250128-circ-04", "2018-01-28", "product_id,is_listed,min_block_tes\nTWO,true,20")


def record_exchange(home):
    def specs(release_id, effective, text):
        seal_text(home, release_id, effective, {"product_specs": text})

    seal_text(home, "groups", "2018-01-02", GROUPS)
    groups = {"USED": "DE01", "BACK": "DE11"}
    options = (f"{name},Old Company,{group},XETR,EUR,100,0.01,inserted" for name, group in groups.items())
    ladders = (f"{name},Old Company,{group},0.01,5,0.05" for name, group in groups.items())
    tables = {
        "stock_options": "\n".join([OPTION, *options]),
        "premium_thresholds": "\n".join(["product_id,name,group_id,tick_below,threshold,tick_above", *ladders]),
    }
    tables["allocation_schemes"] = "product_class,group_id,scheme\nstock_options,ALL,time\nstock_options,DE11,pro_rata"
    tables["premium_thresholds"] += "\nONLY,Only Company,DE11,0.01,5,0.05\nFLAT,Flat Company,DE11,0.01,5,0.05"
    tables["stock_options"] += "\nFLAT,Flat Company,DE11,XETR,EUR,100,0.01,inserted"
    seal_text(home, "options", "2018-01-02", tables)
    seal_text(home, "struck", "2019-01-02", {"stock_options": "product_id,change\nUSED,deleted\nBACK,deleted"})
    seal_text(home, "flat", "2019-01-02", {"premium_thresholds": "product_id,change\nONLY,deleted\nFLAT,deleted"})
    again = (
        f"{OPTION}\nUSED,New Firm,DE01,XETR,EUR,100,0.01,inserted\nBACK,Old Company AG,DE11,XETR,EUR,100,0.01,inserted"
    )
    seal_text(home, "again", "2020-01-02", {"stock_options": again})
    hours = "product_id,is_listed,continuous_from,continuous_from_summer,continuous_until,closing_auction_until,change"
    specs(
        "hours", "2018-01-02", f"{hours}\nDOC,true,01:10,02:10,19:00,19:03,observed\nHALF,true,,02:10,22:00,,observed"
    )
    specs("all-year", "2020-01-02", "product_id,continuous_from,continuous_until,change\nDOC,08:00,22:00,amended")
    specs("first", "2018-01-02", "product_id,name,is_listed,tick_size,change\nOLD,Alpha Futures,true,0.5,observed")
    specs(
        "renamed", "2020-01-02", "product_id,is_listed,formerly,tick_size,change\nOLD,false,,,amended\nNEW,true,OLD,1,"
    )
    specs("dropped", "2020-06-01", "product_id,change\nHALF,deleted")
    specs("ticks", "2018-06-04", "product_id,tick_size,change\nBACK,0.02,amended")
    specs("reused", "2021-03-01", "product_id,min_block_tes,change\nAWAY,7,observed\nSAME,7,observed")
    record_futures(home, specs)

    pull(home, "2021-03-10", "01:10", 250, ["SAME"])
    pull(home, "2021-03-24", "01:10", 500, lacks=["END"], close=None)
    pull(home, "2021-04-07", "02:10", 500, ["SAME"], lacks=["END"])
    specs("listed", "2021-03-01", "product_id,is_listed,change\nAWAY,true,observed")
    pull(home, "2021-04-12", "02:10", 500, ["SAME", "AWAY"], lacks=["END"])
    block = "product_id,min_block_tes,is_listed,change\n"
    specs(
        "circular", "2021-03-16", f"{block}SET,500,,amended\nDIFF,400,,amended\nSEEN,500,,observed\nEND,,false,amended"
    )
    specs("banded", "2021-03-16", f"{block}BAND,500,,amended")
    specs("same-day", "2021-03-24", f"{block}BOTH,500,,amended")
    specs("window", "2021-03-15..2021-03-18", f"{block}WIN,500,,amended")
    specs("long-window", "2021-03-01..2021-03-18", f"{block}LONG,500,,amended")
    specs("differs", "2021-03-01", "product_id,contract_size,change\nOFF,10,observed")
    specs("announced", "2021-06-01", "product_id,contract_size,change\nSOON,10,amended")
    record_facts(home)


def values(rules, product, day, columns="value"):
    found = rules.rows(f"select rule, {columns} from rule_values_as_of({{}}, of_products := [{{}}])", day, product).data
    return {rule: rest[0] if len(rest) == 1 else tuple(rest) for rule, *rest in found}


def verdicts(rules, product, moment, price=1, quantity=1, channel="book"):
    trade = {"product_id": product, "traded_at": moment, "price": price, "quantity": quantity, "channel": channel}
    return rules.check(pl.DataFrame([trade])).to_dicts()[0]


def findings(rules, check):
    return dict(rules.rows("select subject, message from findings where check_name = {}", check).data)


def changes(rules, product):
    columns = "product_id, rule, change, old_value, new_value, earliest_on, latest_on, release_id"
    found = rules.rows(f"select {columns} from product_changes('2018-02-01', '2030-01-01', null, [{{}}])", product)
    return [" ".join(map(str, row)) for row in found.data]
