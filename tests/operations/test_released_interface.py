"""Whatever the last release offered is still there. Parameters keep their order, and columns need not."""

import json
from pathlib import Path

from interface import interface

RELEASED = json.loads(Path(__file__).with_name("released.json").read_text())


def is_kept(name, old, new):
    return set(old) <= set(new) if name.startswith("columns of") else new[: len(old)] == old


def broken(today):
    return {
        name: today.get(name)
        for name, old in RELEASED.items()
        if name not in today or not is_kept(name, old, today[name])
    }


def test_the_released_interface_is_kept(shipped):
    assert broken(interface(shipped.root)) == {}


def test_a_lost_column_or_flag_or_a_parameter_before_the_old_ones_is_a_break():
    columns, parameters = "columns of stock_futures_history", "parameters of tick_size()"
    today = RELEASED | {
        columns: RELEASED[columns][1:],
        parameters: ["channel", *RELEASED[parameters]],
        "columns of holidays": ["new", *RELEASED["columns of holidays"]],
    }
    del today["flag check --out"]
    assert set(broken(today)) == {columns, parameters, "flag check --out"}
