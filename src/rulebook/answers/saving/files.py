"""Save rows in the form that a file's name asks for. The file appears whole or not at all."""

from pathlib import Path

from rulebook.base.disk import check_replaceable, replacing
from rulebook.base.errors import InputError
from rulebook.base.home import Home
from rulebook.base.protection import check_writable
from rulebook.warehouse import output
from rulebook.warehouse.reader import Rows, Warehouse

SUFFIXES = (".csv", ".xlsx", ".parquet")


def check_target(path: Path, home: Home, suffixes: tuple[str, ...] = SUFFIXES) -> None:
    """Refuse a name that cannot be written, before any work is done for it."""
    if path.suffix.lower() not in suffixes:
        endings = " or ".join(filter(None, [", ".join(suffixes[:-1]), suffixes[-1]]))
        raise InputError(f"{path}: the output's name must end in {endings}.")
    check_writable(path, home)
    check_replaceable(path)


def save_rows(rows: Rows, path: Path, home: Home) -> None:
    check_target(path, home)
    with replacing(path) as partial:
        if path.suffix.lower() == ".csv":
            partial.write_bytes(output.render(rows, "csv").encode())
        elif path.suffix.lower() == ".xlsx":
            from rulebook.answers.saving.workbook import open_workbook

            with open_workbook(partial, path) as sheet:
                sheet.append(rows.columns, rows.data)
        else:
            from rulebook.answers.saving.parquet import write_parquet

            write_parquet(rows, partial)


def save_query(warehouse: Warehouse, sql: str, path: Path) -> int:
    """Returns how many rows there were. Parquet keeps the query's own types, even where it has no rows."""
    if path.suffix.lower() != ".parquet":
        rows = warehouse.rows(sql)
        save_rows(rows, path, warehouse.home)
        return len(rows.data)
    import pyarrow.parquet as pq

    check_target(path, warehouse.home)
    with replacing(path) as partial, warehouse.sql_errors():
        if (relation := warehouse.connection.sql(warehouse.checked(sql))) is None:
            raise InputError("The query gives no rows to write.")
        relation.write_parquet(str(partial.absolute()), use_tmp_file=False)
        with partial.open("rb") as file:
            return int(pq.read_metadata(file).num_rows)
