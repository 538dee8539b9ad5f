import json
from datetime import date
from decimal import Decimal

import polars as pl
import pytest

import rulebook
from rulebook.base.declaration import rule_tables
from rulebook.ledger.integrity import verify
from rulebook.ledger.recording import record, withdrawal_draft


def test_a_notebook_gets_frames(shipped, monkeypatch):
    monkeypatch.setenv("RULEBOOK_HOME", str(shipped.root))
    with rulebook.open_home() as book:
        futures = book.as_of("stock_futures", "4 January 2021").filter(product_id="AAPG")
        assert futures["group_id", "tick_size"].rows() == [("US01", Decimal("0.0001"))]
        assert book.as_of("products", date(2021, 1, 4), known_at=date(2019, 6, 1)).is_empty()
        assert book.query("select {} as text, {} + 1 as day", "it's {}", date(2024, 1, 1)).rows() == [
            ("it's {}", date(2024, 1, 2))
        ]
        assert book.diff("2019-09-24", "2019-09-25").filter(key="BELL")["new_value"].to_list() == ["10"]
        with pytest.raises(rulebook.InputError, match="Did you mean stock_futures"):
            book.as_of("stock_future")


def test_opening_a_stale_home_warns(shipped_copy):
    record(shipped_copy, [withdrawal_draft("2019-strike-intervals", "wrong")])
    with pytest.warns(UserWarning, match="older than its ledger"):
        rulebook.open_home(shipped_copy.root).close()


def test_export_writes_every_history_table_with_the_head(cli, pulled, t7, tmp_path):
    out = tmp_path / "it's [here]"
    assert cli(pulled, "export", "--out", out).exit_code == 0
    head = verify(pulled)[-1].entry_hash
    assert json.loads((out / "manifest.json").read_text())["ledger_head"] == head
    for table in rule_tables():
        content = (out / f"{table}_history.parquet").read_bytes()
        held = t7.query(f"from {table}_history").cast({pl.Time: pl.String})
        assert pl.read_parquet(content).rows() == held.rows() != [] and head.encode() in content
