"""Write a query's rows as `pack.csv_bytes` would, inside DuckDB. A pack of the whole exchange has millions of cells."""

from rulebook.base.spreadsheet import FORMULA_START
from rulebook.warehouse.reader import Warehouse, identifier, literal


def csv_of(warehouse: Warehouse, sql: str) -> bytes:
    """For texts, days, flags and whole numbers, which DuckDB spells as we do."""
    with warehouse.sql_errors():
        rows = warehouse.connection.sql(sql)
        cells = [_cell(identifier(name), str(kind)) for name, kind in zip(rows.columns, rows.types, strict=True)]
        lines = rows.project(f"concat_ws(',', {', '.join(cells)})").fetchall()
    return "".join(f"{line}\n" for (line,) in [(",".join(rows.columns),), *lines]).encode()


def _cell(column: str, kind: str) -> str:
    if kind != "VARCHAR":
        return f"coalesce({column}::varchar, '')"
    guarded = f"if(regexp_matches({column}, {literal(FORMULA_START)}), '''' || {column}, {column})"
    quoted = f"""'"' || replace({guarded}, '"', '""') || '"'"""
    return f"""coalesce(if(regexp_matches({column}, '[,"\\r\\n]'), {quoted}, {guarded}), '')"""
