"""Hand Python's rows to SQL without pyarrow or pandas, whose imports would add a twentieth to a small build."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

from duckdb import DuckDBPyConnection, DuckDBPyRelation


def relation_of(
    session: DuckDBPyConnection, rows: Iterable[Mapping[str, Any]], types: Mapping[str, str]
) -> DuckDBPyRelation:
    """A column for each of `types`. A row may lack any of them."""
    cells = json.dumps(list(rows), ensure_ascii=False, default=str)
    return session.sql("select unnest(from_json(?, ?), recursive := true)", params=[cells, json.dumps([types])])
