"""Decide the `change` of rows that show no mark, and keep one key from being claimed twice."""

from rulebook.sources.drafting.state import Key, State, key_of
from rulebook.sources.redline.document import Document
from rulebook.sources.redline.model import Kind, Row


def mark_plain_rows(rows: list[Row], document: Document) -> None:
    """A plain row is unchanged where marks survived, and unmarked where they may not have."""
    marked = {_family(row) for row in rows if row.source.line.text.is_marked}
    lossy = {_family(row) for row in rows if any(remark.kind is Kind.LOST_MARK for remark in row.source.remarks)}
    is_drawn = document.is_typeset and any(line.text.is_marked for line in document.lines)
    for row in rows:
        if row.change is None:
            has_marks = is_drawn or (_family(row) in marked and document.can_underline)
            row.change = "unchanged" if has_marks and _family(row) not in lossy else "unmarked"


def _family(row: Row) -> str:
    """A converter loses marks a table at a time, and an amendment prints no table that it leaves alone."""
    return "strike_intervals" if row.table == "strike_groups" else row.table


def without_repeats(rows: list[Row]) -> list[Row]:
    """`record` takes one old row and one new row for a key."""
    first: dict[tuple[str, Key, bool], Row] = {}
    kept = []
    for row in rows:
        key = key_of(row.table, row.values)
        other = first.setdefault((row.table, key, row.change in ("inserted", "unmarked")), row)
        place, name = other.source.line.place, " ".join(key)
        if other is row:
            kept.append(row)
        elif other.values == row.values and other.change == row.change:
            row.source.remark(Kind.UNREAD, f"{name} repeats {place}, and is drafted once.")
        elif other.change == row.change == "unmarked" and (row.table, key, False) not in first:
            other.change, row.change = "deleted", "inserted"
            first[row.table, key, False], first[row.table, key, True] = other, row
            kept.append(row)
            why = f"{name} is printed twice, on {place} and {row.source.line.place}: read as old row, then new."
            for source in (other.source, row.source):
                source.remark(Kind.LOST_MARK, why)
        else:
            row.source.remark(Kind.UNREAD, f"{name} is on {place} too, and only that row is drafted.")
            other.source.remark(Kind.DOUBT, f"{name} is printed differently on {row.source.line.place}.")
    return kept


def settle(rows: list[Row], state: State) -> None:
    """Compare each row with the warehouse on the day before the amendment."""
    for row in rows:
        key = key_of(row.table, row.values)
        held = state.of(row.table).get(key)
        differing = [c for c, value in row.values.items() if held and c in held and held[c] != value]
        if held and differing and row.change != "inserted":
            ours = ", ".join(f"{column} {held[column]}" for column in differing)
            why = f"On {state.day} the warehouse has {' '.join(key)} with {ours}. An amendment may be missing."
            row.source.remark(Kind.DOUBT, why, *differing)
        elif row.change == "unmarked" and not (row.source.strike_signs or row.may_be_struck):
            if held and all(row.values.get(column) == value for column, value in held.items()):
                row.change, row.settled = "unchanged", f"the warehouse has this row on {state.day}"
            elif state.is_absent(row.table, key):
                row.change, row.settled = "inserted", f"the warehouse has this key as absent on {state.day}"
