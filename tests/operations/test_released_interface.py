"""Whatever the last release offered is still there, and anything new comes after it."""

import json
from pathlib import Path

from interface import interface

RELEASED = json.loads(Path(__file__).with_name("released.json").read_text())


def broken(today):
    return {
        name: today.get(name) for name, old in RELEASED.items() if name not in today or today[name][: len(old)] != old
    }


def test_the_released_interface_is_kept(shipped):
    assert broken(interface(shipped.root)) == {}


def test_a_column_before_the_old_ones_or_a_lost_flag_is_a_break():
    name = "columns of stock_futures_history"
    today = RELEASED | {
        name: ["fee INTEGER", *RELEASED[name]],
        "columns of holidays": [*RELEASED["columns of holidays"], "new"],
    }
    del today["flag check --out"]
    assert set(broken(today)) == {name, "flag check --out"}
