"""A saved answer: the API's own JSON, with every page of a query in one list."""

import json
import re
from collections.abc import Mapping
from datetime import date
from pathlib import Path
from typing import Any

from rulebook.base import times
from rulebook.base.declaration import rule_table
from rulebook.base.errors import InputError, suggestion
from rulebook.intake import limits
from rulebook.intake.decoding import decode
from rulebook.sources.pull.cells import excerpt
from rulebook.sources.pull.fields import OPTIONAL, QUERIES, field_of
from rulebook.sources.pull.snapshots import Row, examples

Answer = Mapping[str, tuple[date, list[Row]]]
"""Each query's day and rows."""

# What the API gives to a query that asks for no pages.
_UNPAGED_ROWS = 100


def render_answer(answer: Answer) -> bytes:
    data = {query: {"date": str(day), "data": rows} for query, (day, rows) in answer.items()}
    return (json.dumps({"data": data}, separators=(",", ":")) + "\n").encode()


def is_saved_answer(path: Path) -> bool:
    if path.suffix.lower() == ".json" or not path.is_file():
        return path.suffix.lower() == ".json"
    with path.open("rb") as file:
        return bool(re.match(rb'(\xef\xbb\xbf)?\s*\{\s*"', file.read(1000)))


def read_answer(path: Path, notices: list[str]) -> Answer:
    """Raises InputError with the place and the cause, unless each query that is there is whole."""
    limits.check_file(path, limits.MAX_UNPACKED_BYTES)
    data = _data(path)
    answer = {}
    for query in QUERIES.keys() & data.keys():
        try:
            answer[query] = _query(query, field_of(data, query, dict), path, notices)
        except InputError as error:
            raise InputError(f"{path}, {query}: {error}") from None
    if others := data.keys() - QUERIES.keys():
        hint = suggestion(min(others), QUERIES)
        notices.append(f"{path}: skipped {examples(map(excerpt, others))}, which we do not pull.{hint}")
    if not answer:
        raise InputError(f"{path} holds none of the queries {', '.join(QUERIES)}.")
    return {query: answer[query] for query in QUERIES if query in answer}


def _data(path: Path) -> dict[str, Any]:
    def once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(named := dict(pairs)) < len(pairs):
            names = [name for name, _ in pairs]
            raise InputError(f"{path}: one object has {excerpt(max(names, key=names.count))!r} twice.")
        return named

    try:
        saved = json.loads(decode(path.read_bytes(), str(path)), object_pairs_hook=once)
    except json.JSONDecodeError as error:
        where = f"{path}, line {error.lineno}, column {error.colno}"
        raise InputError(f"{where}: this is not one whole answer in JSON ({error.msg}).") from None
    except (ValueError, RecursionError):
        raise InputError(f"{path}: its JSON is nested too deeply, or has a number that is too long.") from None
    if isinstance(saved, dict) and saved.get("errors"):
        raise InputError(f"{path}: the answer has errors, so it may lack rows: {excerpt(saved['errors'], 300)}")
    if not isinstance(saved, dict) or not isinstance(data := saved.get("data"), dict):
        raise InputError(f'{path} is not an answer of the API, which starts {{"data": {{"ProductInfos": {{"date":')
    return data


def _query(query: str, saved: dict[str, Any], path: Path, notices: list[str]) -> tuple[date, list[Row]]:
    try:
        day = times.parse_day(excerpt(field_of(saved, "date", str)))
    except ValueError as cause:
        raise InputError(f"The answer's date: {cause}.") from None
    rows = [{} if row is None else row for row in field_of(saved, "data", list)]
    if number := next((number for number, row in enumerate(rows, 1) if not isinstance(row, dict)), None):
        raise InputError(f"Row {number} is not an object of fields.")
    if isinstance(info := saved.get("pageInfo"), dict) and info.get("hasNextPage"):
        raise InputError("This is one page of several, so the rows of the others would count as gone.")
    if len(rows) == _UNPAGED_ROWS and not info:
        notices.append(f"{path}, {query}: it has {_UNPAGED_ROWS} rows, as the API's first page has. Is it whole?")
    table, fields = QUERIES[query]
    missing = [its for its, ours in fields.items() if rows and ours not in OPTIONAL and not any(its in r for r in rows)]
    needed = [name for name in rule_table(table).key if rule_table(table).columns[name].kind in ("product", "day")]
    if lacking := [field for field in missing if fields[field] in needed]:
        raise InputError(f"Its rows are missing the field {', '.join(lacking)}.")
    if missing:
        notices.append(f"{path}, {query}: no row has {', '.join(missing)}, which is sealed as empty.")
    return day, rows
