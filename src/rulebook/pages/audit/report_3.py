"""Arrange a format 3 pack's files by product and rule. It decides the report's bytes, and so is frozen."""

import csv
import io
import re
from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from rulebook.ledger.provenance import read_rows
from rulebook.pages.audit import pack, report_2
from rulebook.pages.audit.labels_3 import LABELS, label, place
from rulebook.pages.audit.report_days import Row, by_spans, day_count, spans_of, without

MOST = {"products": 300, "summed_up": 12, "changes": 40, "rows": 200, "findings": 200, "releases": 300}
"""Past these, the report names the file that has the rest."""
_GAP, _UNLISTED = "not on record", "not listed"
_LISTINGS = ("is_listed", "renamed")
_MERGED_BY = ("value", "release_id", "is_date_certain")


def arrange(manifest: Mapping[str, Any], files: Mapping[str, bytes]) -> dict[str, Any]:
    rules: dict[str, dict[str, list[Row]]] = defaultdict(lambda: defaultdict(list))
    for row in read_rows(files[pack.RULES]):
        rules[row["product_id"]][row["rule"]].append(row)
    changes, documents = read_rows(files[pack.RULE_CHANGES]), defaultdict(list)
    for document in read_rows(files[pack.DOCUMENTS]):
        documents[document["release_id"]].append(document)
    for change in changes:
        change |= {side: spoken(change["rule"], change[f"{side}_value"]) for side in ("old", "new")}
        if change["change"] == "renamed":
            # The template shows two values only for an amendment, and counts no other kind beside listings.
            change |= {"change": "amended", "rule": "renamed", "old": change["old_value"], "new": change["new_value"]}
    is_detailed = len(rules) <= MOST["products"] or bool(manifest["products"])
    return {
        "most": MOST,
        "label": label,
        "days": day_count([{"first_day": manifest["valid_on"], "last_day": manifest["valid_through"]}]),
        "products": [_product(product_id, held, is_detailed=is_detailed) for product_id, held in rules.items()],
        "is_detailed": is_detailed,
        "changes": sorted(changes, key=lambda change: (change["rule"] not in _LISTINGS, change["earliest_on"])),
        "documents": dict(documents),
        "tables": _tables(manifest, files, is_detailed=is_detailed),
        "absences": read_rows(files[pack.ABSENCES]) if manifest["products"] else [],
    }


def _product(product_id: str, rules: Mapping[str, list[Row]], *, is_detailed: bool) -> Row:
    ordered = sorted(rules, key=place)
    return summed_up(product_id, rules, ordered) | {
        "rules": [(rule, _merged(rules[rule])) for rule in ordered] if is_detailed else [],
        "never": never_on_record(rules, LABELS) if is_detailed else [],
    }


def never_on_record(rules: Mapping[str, list[Row]], labels: Mapping[str, str]) -> list[str]:
    return [rule for rule in labels if rule not in rules and not rule.endswith(("_ticks", "_blocks"))]


def summed_up(product_id: str, rules: Mapping[str, list[Row]], ordered: list[str]) -> Row:
    """What is not known of a product, and when."""
    gaps = {rule: [row for row in rows if row["standing"] == _GAP] for rule, rows in rules.items()}
    known = [row for rows in rules.values() for row in rows if row["standing"] not in (_GAP, _UNLISTED)]
    blank = without(gaps["is_listed"], spans_of(known)) if gaps["is_listed"] else []
    names = [row["value"] for row in rules.get("name", ()) if row["value"]]
    return {
        "id": product_id,
        "name": names[-1] if names else "",
        "blank": blank,
        "blank_days": day_count(blank),
        "unlisted": spans_of(row for row in rules["is_listed"] if row["value"] == "false"),
        "contested": by_spans({r: [row for row in rules[r] if row["standing"] == "contested"] for r in ordered}),
        "uncertain": by_spans({r: [row for row in rules[r] if row["is_date_certain"] == "false"] for r in ordered}),
        "missing": by_spans({rule: without(gaps[rule], blank) for rule in ordered}),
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
            said = {name: spoken(row["rule"], row[name]) for name in ("value", "other_value")}
            merged.append(row | {"turns": [row], "said": said["value"], "other": said["other_value"]})
    return merged


def spoken(rule: str, value: str) -> str:
    if rule == "is_listed":
        return {"true": "yes", "false": "no"}.get(value, value)
    return value if rule == "name" else re.sub(r"^(\d\d:\d\d):00$", r"\1", value).replace("_", " ")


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
