"""How much input we take. Each limit is far above real use, and is checked before the work it bounds."""

from pathlib import Path

from rulebook.base.errors import InputError

MEGABYTE = 1024 * 1024
MAX_FILE_BYTES = 50 * MEGABYTE
MAX_UNPACKED_BYTES = 200 * MEGABYTE
MAX_CELL_CHARACTERS = 10_000
MAX_ROW_CHARACTERS = 1_000_000
MAX_COLUMNS = 1_000
MAX_WORKBOOK_CELLS = 20_000_000
MAX_WATCHLIST_BYTES = MEGABYTE
MAX_PROBLEMS_SHOWN = 100
MAX_UNKNOWN_IDS_SHOWN = 10
"""The rest are only counted, since finding the IDs nearest to each is slow."""


def check_file(path: Path, limit: int = MAX_FILE_BYTES) -> None:
    """Refuse what is missing, is no regular file (a pipe would hang us) or is too large."""
    if not path.is_file():
        raise InputError(f"{path}: {'this is not a file' if path.exists() else 'there is no such file'}.")
    if (size := path.stat().st_size) > limit:
        raise InputError(
            f"{path}: the file is too large, at {size / MEGABYTE:,.0f} MB. The limit is {limit // MEGABYTE:,} MB."
        )
