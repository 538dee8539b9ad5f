"""Take a struck-through row of a workbook as the old one, and never as new."""

from dataclasses import replace

from rulebook.base.declaration import ROW_COLUMNS
from rulebook.intake.decoding import tidy
from rulebook.intake.stored import Cell, Stored, as_stored

ADVICE = ". Give the old row as deleted and the new one as inserted, or strike the whole row"
_MARKINGS = {column.name for column in ROW_COLUMNS}


def read_strikes(cells: dict[str, Cell]) -> dict[str, Cell]:
    """A wholly struck row is deleted, and a deleted row may have struck cells. Other strikes stay, to be refused."""
    if not any(isinstance(cell, Stored) and cell.struck for cell in cells.values()):
        return cells
    change = tidy(cells.get("change", "")).lower()
    strikes = {as_stored(cell).struck for name, cell in cells.items() if name not in _MARKINGS and cell.strip()}
    if change != "deleted" and (change or strikes != {"wholly"}):
        return cells
    return {name: _unstruck(cell) for name, cell in cells.items()} | {"change": "deleted"}


def _unstruck(cell: Cell) -> Cell:
    return replace(cell, struck="") if isinstance(cell, Stored) and cell.struck == "wholly" else cell
