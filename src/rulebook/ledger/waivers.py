"""Waivers: those that people write in seeds/waivers.csv, and those that `rulebook waive` seals."""

import re
from collections.abc import Callable, Mapping, Sequence
from itertools import count
from pathlib import Path
from typing import Any

from rulebook.base import times
from rulebook.base.disk import Notify, locked, silent
from rulebook.base.errors import InputError, suggestion
from rulebook.base.home import Home
from rulebook.checks.catalogue import check_names
from rulebook.intake.layout import Report
from rulebook.intake.records import read_records
from rulebook.ledger.chain import ended_ids
from rulebook.ledger.format import Entry
from rulebook.ledger.integrity import verify
from rulebook.ledger.provenance import default_user, one_line, read_rows, read_sealed, write_rows
from rulebook.ledger.recording import Draft, Outcome, record_locked

SEALED_WAIVER = "sealed-waiver.csv"


def _check_name(text: str) -> str:
    if text.lower() not in check_names():
        raise ValueError(f"there is no check {text!r}.{suggestion(text, check_names())}")
    return text.lower()


def _subject(text: str) -> str:
    if re.search(r"[*%?]", text):
        raise ValueError(f"{text!r} has a wildcard. A waiver names one subject")
    return text


_PARSERS: dict[str, Callable[[str], Any]] = {
    "check_name": _check_name,
    "subject": _subject,
    "valid_from": times.parse_day,
    "valid_to": times.parse_day,
    "reason": str,
    "product_id": lambda text: _subject(text).upper(),
}
COLUMNS = tuple(_PARSERS)
_REQUIRED = ("check_name", "subject", "reason")


def read_waivers(home: Home) -> list[dict[str, Any]]:
    """Each waiver's filled cells. Raises InputError with every problem in the file."""
    if not home.waivers.exists():
        return []
    report, waivers = Report(), []
    for where, waiver in read_records(home.waivers, _PARSERS, _REQUIRED, report):
        if "valid_from" in waiver and "valid_to" in waiver and waiver["valid_to"] <= waiver["valid_from"]:
            report.problems.append(f"{where}, column valid_to: it must be after valid_from, as it is excluded")
        waivers.append(waiver)
    report.refuse_if_any("The waivers cannot be read:")
    return waivers


def render_waivers(waivers: Sequence[Mapping[str, Any]]) -> bytes:
    """A waivers.csv. It has a column for products only if a waiver is narrowed to one."""
    return write_rows(COLUMNS if any(waiver.get("product_id") for waiver in waivers) else COLUMNS[:-1], waivers)


def sealed_waiver(home: Home, entry: Entry) -> dict[str, str]:
    return {
        name: text for row in read_rows(read_sealed(home, entry, SEALED_WAIVER)) for name, text in row.items() if text
    }


def waive(
    home: Home, cells: Mapping[str, object], by: str | None = None, sign: Path | None = None, notify: Notify = silent
) -> Outcome:
    """Seal a waiver, given by its columns, with `by` as its approver. One that still counts is a repeat."""
    waiver = _checked(cells)
    home.require_ledger()
    with locked(home.root, notify):
        sealed = verify(home)
        taken, ended = {entry.release_id.lower() for entry in sealed}, ended_ids(sealed)
        counting = (entry for entry in sealed if entry.action == "waiver" and entry.release_id not in ended)
        same = [entry.release_id for entry in counting if sealed_waiver(home, entry) == waiver]
        names = (f"waiver-{number}" for number in count(len(sealed) + 1))
        entry = Entry(
            action="waiver",
            release_id=same[0] if same else next(name for name in names if name not in taken),
            title=" ".join(waiver[name] for name in ("check_name", "subject", "product_id") if name in waiver),
            reason=waiver["reason"],
        )
        draft = Draft(entry, {SEALED_WAIVER: render_waivers([waiver])}, by=by, sign=sign, drafted_by=default_user(home))
        return record_locked(home, sealed, [draft])


def _checked(cells: Mapping[str, object]) -> dict[str, str]:
    texts = {name: one_line(str(value)) for name, value in cells.items() if value is not None}
    try:
        if empty := [name for name in (*_REQUIRED, *texts) if not texts.get(name)]:
            raise ValueError(f"its {empty[0]} is empty")
        waiver = {name: str(_PARSERS[name](text)) for name, text in texts.items()}
        if waiver.get("valid_to", "9") <= waiver.get("valid_from", ""):
            raise ValueError("--to must be after --from, as it is the first day that is not waived")
    except ValueError as cause:
        raise InputError(f"The waiver was not sealed: {cause}") from None
    return waiver
