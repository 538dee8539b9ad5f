"""Write a query's rows as `pack.csv_bytes` would, inside DuckDB. A pack of the whole exchange has millions of cells."""

from collections.abc import Sequence

import pyarrow as pa

from rulebook.base.spreadsheet import FORMULA_START
from rulebook.warehouse.reader import Warehouse, identifier, literal


def csv_of(warehouse: Warehouse, sql: str) -> bytes:
    """For texts, days, flags and whole numbers, which DuckDB spells as we do."""
    with warehouse.sql_errors():
        rows = warehouse.connection.sql(sql)
        cells = [_cell(identifier(name), str(kind)) for name, kind in zip(rows.columns, rows.types, strict=True)]
        lines = rows.project(f"concat_ws(',', {', '.join(cells)})").fetchall()
    return "".join(f"{line}\n" for (line,) in [(",".join(rows.columns),), *lines]).encode()


def register_texts(warehouse: Warehouse, name: str, columns: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    """The other way: let SQL read rows of texts, each with its `place` among them."""
    texts = {column: pa.array([row[at] for row in rows], pa.string()) for at, column in enumerate(columns)}
    warehouse.connection.register(name, pa.table(texts | {"place": pa.array(range(len(rows)), pa.int64())}))


def _cell(column: str, kind: str) -> str:
    if kind != "VARCHAR":
        return f"coalesce({column}::varchar, '')"
    guarded = f"if(regexp_matches({column}, {literal(FORMULA_START)}), '''' || {column}, {column})"
    quoted = f"""'"' || replace({guarded}, '"', '""') || '"'"""
    return f"""coalesce(if(regexp_matches({column}, '[,"\\r\\n]'), {quoted}, {guarded}), '')"""
