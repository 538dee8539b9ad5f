"""Arrange a format 3 pack's files by product and rule. It decides the report's bytes, and so is frozen."""

import csv
import io
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import date, timedelta
from typing import Any

from rulebook.ledger.provenance import read_rows
from rulebook.pages.audit import pack, report_2
from rulebook.pages.audit.labels_3 import LABELS, label, place

MOST = {"products": 300, "summed_up": 12, "changes": 40, "rows": 200, "findings": 200, "releases": 300}
"""Past these, the report names the file that has the rest."""
_GAP, _UNLISTED = "not on record", "not listed"
_LISTINGS = ("is_listed", "renamed")
_MERGED_BY = ("value", "release_id", "is_date_certain")

Row = dict[str, Any]


def arrange(manifest: Mapping[str, Any], files: Mapping[str, bytes]) -> dict[str, Any]:
    rules: dict[str, dict[str, list[Row]]] = defaultdict(lambda: defaultdict(list))
    for row in read_rows(files[pack.RULES]):
        rules[row["product_id"]][row["rule"]].append(row)
    changes, documents = read_rows(files[pack.RULE_CHANGES]), defaultdict(list)
    for document in read_rows(files[pack.DOCUMENTS]):
        documents[document["release_id"]].append(document)
    for change in changes:
        change |= {side: _spoken(change["rule"], change[f"{side}_value"]) for side in ("old", "new")}
        if change["change"] == "renamed":
            # The template shows two values only for an amendment, and counts no other kind beside listings.
            change |= {"change": "amended", "rule": "renamed", "old": change["old_value"], "new": change["new_value"]}
    is_detailed = len(rules) <= MOST["products"] or bool(manifest["products"])
    return {
        "most": MOST,
        "label": label,
        "days": _days([{"first_day": manifest["valid_on"], "last_day": manifest["valid_through"]}]),
        "products": [_product(product_id, held, is_detailed=is_detailed) for product_id, held in rules.items()],
        "is_detailed": is_detailed,
        "changes": sorted(changes, key=lambda change: (change["rule"] not in _LISTINGS, change["earliest_on"])),
        "documents": dict(documents),
        "tables": _tables(manifest, files, is_detailed=is_detailed),
        "absences": read_rows(files[pack.ABSENCES]) if manifest["products"] else [],
    }


def _product(product_id: str, rules: Mapping[str, list[Row]], *, is_detailed: bool) -> Row:
    gaps = {rule: [row for row in rows if row["standing"] == _GAP] for rule, rows in rules.items()}
    known = [row for rows in rules.values() for row in rows if row["standing"] not in (_GAP, _UNLISTED)]
    blank = _without(gaps["is_listed"], _spans(known)) if gaps["is_listed"] else []
    ever = {row["rule"] for row in known}
    names = [row["value"] for row in rules.get("name", ()) if row["value"]]
    ordered = sorted(rules, key=place)
    return {
        "id": product_id,
        "name": names[-1] if names else "",
        "blank": blank,
        "blank_days": _days(blank),
        "unlisted": _spans(row for row in rules["is_listed"] if row["value"] == "false"),
        "contested": _by_spans({r: [row for row in rules[r] if row["standing"] == "contested"] for r in ordered}),
        "uncertain": _by_spans({r: [row for row in rules[r] if row["is_date_certain"] == "false"] for r in ordered}),
        "missing": _by_spans({rule: _without(gaps[rule], blank) for rule in ordered}),
        "rules": [(rule, _merged(rules[rule])) for rule in ordered] if is_detailed else [],
        "never": [rule for rule in LABELS if rule not in {*rules, *ever} and not rule.endswith(("_ticks", "_blocks"))]
        if is_detailed
        else [],
    }


def _merged(rows: list[Row]) -> list[Row]:
    """Days on which one value is now confirmed and now carried are one row, with each standing in turn."""
    merged: list[Row] = []
    for row in rows:
        is_plain = row["standing"] in ("confirmed", "carried")
        last = merged[-1] if merged and merged[-1]["standing"] in ("confirmed", "carried") else None
        if is_plain and last and all(last[name] == row[name] for name in _MERGED_BY):
            last["last_day"] = row["last_day"]
            last["turns"].append(row)
        else:
            spoken = {name: _spoken(row["rule"], row[name]) for name in ("value", "other_value")}
            merged.append(row | {"turns": [row], "said": spoken["value"], "other": spoken["other_value"]})
    return merged


def _spoken(rule: str, value: str) -> str:
    if rule == "is_listed":
        return {"true": "yes", "false": "no"}.get(value, value)
    return value if rule == "name" else re.sub(r"^(\d\d:\d\d):00$", r"\1", value).replace("_", " ")


def _shifted(day: str, days: int) -> str:
    return str(date.fromisoformat(day) + timedelta(days))


def _days(spans: Iterable[Row]) -> int:
    return sum((date.fromisoformat(s["last_day"]) - date.fromisoformat(s["first_day"])).days + 1 for s in spans)


def _spans(rows: Iterable[Row]) -> list[Row]:
    """The unbroken stretches of days that these rows cover."""
    spans: list[Row] = []
    for first, last in sorted({(row["first_day"], row["last_day"]) for row in rows}):
        if spans and _shifted(first, -1) <= spans[-1]["last_day"]:
            spans[-1]["last_day"] = max(last, spans[-1]["last_day"])
        else:
            spans.append({"first_day": first, "last_day": last})
    return spans


def _without(rows: list[Row], holes: list[Row]) -> list[Row]:
    for hole in holes:
        before = [
            r | {"last_day": min(r["last_day"], _shifted(hole["first_day"], -1))}
            for r in rows
            if r["first_day"] < hole["first_day"]
        ]
        after = [
            r | {"first_day": max(r["first_day"], _shifted(hole["last_day"], 1))}
            for r in rows
            if r["last_day"] > hole["last_day"]
        ]
        rows = before + after
    return _spans(rows)


def _by_spans(rows_by_rule: Mapping[str, list[Row]]) -> list[tuple[list[str], list[Row]]]:
    """Rules that share their stretches of days go together."""
    groups: dict[str, tuple[list[str], list[Row]]] = {}
    for rule, rows in rows_by_rule.items():
        if rows:
            groups.setdefault(repr(spans := _spans(rows)), ([], spans))[0].append(rule)
    return list(groups.values())


def _tables(manifest: Mapping[str, Any], files: Mapping[str, bytes], *, is_detailed: bool) -> list[Row]:
    """Each table that has rows. The rows themselves are shown if they are few enough."""
    cells = defaultdict(list)
    for cell in read_rows(files[pack.CELLS]) if is_detailed else ():
        cells[cell["rule_table"], cell["key"]].append(cell)
    tables = []
    for name, title in manifest["tables"].items():
        if count := sum(1 for _ in csv.reader(io.StringIO(files[f"{name}.csv"].decode()))) - 1:
            rows = read_rows(files[f"{name}.csv"]) if is_detailed and count <= MOST["rows"] else []
            tables.append(report_2.table_of(name, title, rows, cells) | {"count": count})
    return tables
