"""Arrange a format 2 pack's files for its report. Like the template, this is frozen: it decides the report's bytes."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import Any

from rulebook.base.declaration import rule_table
from rulebook.ledger.provenance import read_rows
from rulebook.pages.audit import pack

# A longer table is left to its CSV. Eurex's reference data runs to tens of thousands of rows.
_ROWS_SHOWN, _PULLED_ROWS_SHOWN = 5000, 200

Row = dict[str, Any]


def arrange(manifest: Mapping[str, Any], files: Mapping[str, bytes]) -> dict[str, Any]:
    cells, documents = defaultdict(list), defaultdict(list)
    for cell in read_rows(files[pack.CELLS]):
        cells[cell["rule_table"], cell["key"]].append(cell)
    for document in read_rows(files[pack.DOCUMENTS]):
        documents[document["release_id"]].append(document)
    tables = [
        table_of(name, title, read_rows(files[f"{name}.csv"]), cells) for name, title in manifest["tables"].items()
    ]
    for table in tables:
        # Clauses are the same for every product, and would fill half of a short report.
        if table["name"] == "clauses" and manifest["products"]:
            table["rows"] = []
    hidden = {table["name"] for table in tables if table["count"] and not table["rows"]}
    changes = [change for change in read_rows(files[pack.CHANGES]) if change["change"] != "first_seen"]
    absences = read_rows(files[pack.ABSENCES])
    rulings = defaultdict(list)
    for ruling in read_rows(files[pack.RULINGS]) if manifest["products"] else ():
        rule = ruling.pop("rule")
        rulings[tuple(ruling.values())].append(rule)
    named = {key.partition("/")[0] for _, key in cells} | {row["key"] for row in absences}
    return {
        "tables": tables,
        "documents": dict(documents),
        "rulings": sorted(rulings.items()),
        "change_count": len(changes),
        "changes": [change for change in changes if change["rule_table"] not in hidden][:_ROWS_SHOWN],
        "absences": absences[:_ROWS_SHOWN] if manifest["products"] else [],
        "unrecorded": [product for product in manifest["products"] if product not in named],
        "standings": Counter(
            standing for held in cells.values() for _, standing in {(cell["field"], cell["standing"]) for cell in held}
        ),
    }


def table_of(name: str, title: str, rows: list[Row], cells: Mapping[tuple[str, str], list[Row]]) -> Row:
    table = rule_table(name)
    shown = rows if len(rows) <= (_PULLED_ROWS_SHOWN if table.is_pulled else _ROWS_SHOWN) else []
    own = list(rows[0])[: list(rows[0]).index("valid_from")] if rows else []
    return {
        "name": name,
        "title": title,
        "count": len(rows),
        "uncertain": sum(row["is_date_certain"] == "false" for row in rows),
        "columns": [column for column in own if any(row[column] for row in shown)],
        "rows": [_row(row, cells.get((name, "/".join(row[part] for part in table.key)), [])) for row in shown],
    }


def _row(row: Row, cells: list[Row]) -> Row:
    """A version, with the standing and citation of most of its cells, and those of each cell that differs."""
    stretches = defaultdict(list)
    for cell in cells:
        if row["valid_from"] <= cell["first_day"] < (row["valid_to"] or "9"):
            stretches[cell["field"]].append(cell)
    standings = {field: _standing(held) for field, held in stretches.items()}
    citations = {field: _citation(held[0]) for field, held in stretches.items()}
    standing = Counter(standings.values()).most_common(1)[0][0] if standings else ()
    own = (row["release_id"], row["source_file"], row["source_line"])
    citation = next((c for c in citations.values() if c[:3] == own), (*own, "", ""))
    return {
        "cells": row,
        "standing": standing,
        "citation": citation,
        "standings": {field: held for field, held in standings.items() if held != standing},
        "citations": {field: held for field, held in citations.items() if held != citation},
    }


def _standing(stretches: list[Row]) -> tuple[tuple[str, ...], ...]:
    """Each standing in turn, with its first day, the day of its evidence, and what contests it."""
    turns: list[tuple[str, ...]] = []
    for cell in stretches:
        turn = tuple(cell[name] for name in ("standing", "first_day", "evidence_on", "other_value", "other_release_id"))
        if not turns or (turns[-1][0], *turns[-1][3:]) != (turn[0], *turn[3:]):
            turns.append(turn)
    return tuple(turns)


def _citation(cell: Row) -> tuple[str, ...]:
    """The release, file and line, then the place in the document, and its page if it is one."""
    place = re.match(r"(?:page (\d+)(?:, line \d+)?|line \d+|cover page)\b", cell["note"])
    return (
        cell["release_id"],
        cell["source_file"],
        cell["source_line"],
        place[0] if place else "",
        (place and place[1]) or "",
    )
