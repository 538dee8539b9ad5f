"""Give the rows of several files one set of columns."""

from collections.abc import Iterable, Sequence

import pyarrow as pa

from rulebook.answers.trades.arrow_types import as_text
from rulebook.warehouse.output import distinct_names


def united(schemas: Iterable[pa.Schema]) -> pa.Schema:
    """Every column, in order of first appearance. One whose types have no lossless union becomes text."""
    fields: dict[str, pa.Field] = {}
    for field in (field for schema in schemas for field in schema):
        first = fields.setdefault(field.name.lower(), field)
        fields[field.name.lower()] = first.with_type(_common(first.type, field.type))
    return pa.schema(fields.values())


def conformed(table: pa.Table, schema: pa.Schema) -> pa.Table:
    held = {name.lower(): column for name, column in zip(table.column_names, table.columns, strict=True)}
    columns = []
    for field in schema:
        column = held.get(field.name.lower())
        if column is None:
            column = pa.nulls(table.num_rows, field.type)
        elif column.type != field.type:
            column = as_text(column) if field.type == pa.string() else column.cast(field.type)
        columns.append(column)
    return pa.Table.from_arrays(columns, schema=schema)


def clear_of(added: Sequence[str], names: Sequence[str]) -> list[str]:
    """An input column named like one of ours stays, under a name with a suffix."""
    return distinct_names([*added, *names])[len(added) :]


def _common(one: pa.DataType, other: pa.DataType) -> pa.DataType:
    if one == other or pa.types.is_null(other):
        return one
    if pa.types.is_null(one):
        return other
    for is_kind in (pa.types.is_signed_integer, pa.types.is_decimal, pa.types.is_timestamp):
        if is_kind(one) and is_kind(other):
            try:
                both = [pa.schema({"column": kind}) for kind in (one, other)]
                return pa.unify_schemas(both, promote_options="permissive").types[0]
            except pa.ArrowException:
                break
    return pa.string()
