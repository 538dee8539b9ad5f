"""Arrange a format 4 pack's files by product and rule. It decides the report's bytes, and so is frozen."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from rulebook.ledger.provenance import read_rows
from rulebook.pages.audit import pack, report_3
from rulebook.pages.audit.labels_4 import LABELS, is_own, label, place, search_words
from rulebook.pages.audit.report_days import Row, day_count, shifted
from rulebook.pages.audit.report_lines import source_tables

MOST = dict(report_3.MOST)
_PLAIN = ("confirmed", "carried")
_MERGED_BY = ("value", "release_id", "is_date_certain")
# These tables bind products, and give them no rule of their own.
_SHARED_TABLES = ("entry_intervals", "strike_intervals", "strike_groups", "group_markets", "clauses")


def arrange(manifest: Mapping[str, Any], files: Mapping[str, bytes]) -> dict[str, Any]:
    rules = _grouped(read_rows(files[pack.RULES]), "product_id")
    changes = [
        change | {side: _spoken(change["rule"], change[f"{side}_value"]) for side in ("old", "new")}
        for change in read_rows(files[pack.RULE_CHANGES])
    ]
    of_products, is_detailed = _grouped(changes, "product_id"), len(rules) <= MOST["products"] or manifest["products"]
    documents = (row | {"is_held": row["sealed_file"] in files} for row in read_rows(files[pack.DOCUMENTS]))
    return {
        "most": MOST,
        "label": label,
        "search_words": search_words,
        "css_text": css_text,
        "days": day_count([{"first_day": manifest["valid_on"], "last_day": manifest["valid_through"]}]),
        "products": [
            _product(product_id, _grouped(rows, "rule"), of_products.get(product_id, []), is_detailed=bool(is_detailed))
            for product_id, rows in rules.items()
        ],
        "is_detailed": bool(is_detailed),
        "changes": sorted(changes, key=lambda change: (change["change"] == "amended", change["earliest_on"])),
        "closed_days": _grouped(read_rows(files[pack.CLOSED_DAYS]), "product_id") if manifest["products"] else {},
        "closure_gaps": _closure_gaps(read_rows(files[pack.CLOSURE_GAPS])),
        "shared_changes": _shared_changes(files),
        "documents": _grouped(documents, "release_id"),
        "tables": source_tables(manifest, files, MOST["rows"] if is_detailed else 0),
        "absences": read_rows(files[pack.ABSENCES]) if manifest["products"] else [],
    }


def _grouped(rows: Iterable[Row], name: str) -> dict[str, list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[row[name]].append(row)
    return dict(groups)


def _product(product_id: str, rules: Mapping[str, list[Row]], changes: list[Row], *, is_detailed: bool) -> Row:
    ordered, of_rules = sorted(rules, key=place), _grouped(changes, "rule")
    return report_3.summed_up(product_id, rules, ordered) | {
        "rules": [(rule, _merged(rules[rule], of_rules.get(rule, []))) for rule in ordered] if is_detailed else [],
        "never": report_3.never_on_record(rules, LABELS) if is_detailed else [],
    }


def _merged(rows: list[Row], changes: list[Row]) -> list[Row]:
    """Days on which one value is now confirmed and now carried are one row, with each standing in turn."""
    merged: list[Row] = []
    for row in rows:
        last = merged[-1] if merged and merged[-1]["standing"] in _PLAIN else None
        if row["standing"] in _PLAIN and last and all(last[name] == row[name] for name in _MERGED_BY):
            last["last_day"] = row["last_day"]
            last["turns"].append(row)
        else:
            said, other = (_spoken(row["rule"], row[name]) for name in ("value", "other_value"))
            merged.append(row | {"turns": [row], "said": said, "other": other})
    windows = [change for change in changes if change["earliest_on"] != change["latest_on"]]
    return [row | _in_windows(row, windows) for row in merged]


def _in_windows(row: Row, windows: list[Row]) -> Row:
    """The change with no known day that brought this value, and the one that ended it."""
    brought = (c for c in windows if c["new_value"] == row["value"] and c["earliest_on"] <= row["first_day"])
    ended = (c for c in windows if c["old_value"] == row["value"] and shifted(c["earliest_on"], -1) == row["last_day"])
    return {
        "brought_by": next((c for c in brought if row["first_day"] < (c["latest_on"] or "9")), None),
        "ended_by": next(ended, None),
    }


def _shared_changes(files: Mapping[str, bytes]) -> list[Row]:
    """Each with the days on which it can have fallen, as a change to a product's rule has them."""
    effective = {release["release_id"]: release["effective"] for release in read_rows(files[pack.RELEASES])}
    changes = []
    for change in read_rows(files[pack.CHANGES]):
        if change["rule_table"] in _SHARED_TABLES and change["change"] != "first_seen":
            first, is_window, last = effective.get(change["release_id"], "").partition("..")
            latest_on = last if is_window and first == change["day"] else change["day"]
            changes.append(change | {"earliest_on": change["day"], "latest_on": latest_on})
    return changes


def _closure_gaps(rows: list[Row]) -> list[Row]:
    """The products that share a home country and the years for which its closures are not on record."""
    gaps: dict[tuple[str, tuple[str, ...]], list[str]] = defaultdict(list)
    for product_id, of_product in _grouped(rows, "product_id").items():
        for country, own in _grouped(of_product, "home_country").items():
            gaps[country, tuple(row["year"] for row in own)].append(product_id)
    return [{"country": country, "years": years, "products": ids} for (country, years), ids in sorted(gaps.items())]


def _spoken(rule: str, value: str) -> str:
    return value if is_own(rule) or rule in ("product_id", "formerly") else report_3.spoken(rule, value)


def css_text(text: str) -> str:
    """What may stand between the quotes of a string in a style sheet."""
    return "".join(c if c.isascii() and (c.isalnum() or c in " ,-") else f"\\{ord(c):06x} " for c in text)
