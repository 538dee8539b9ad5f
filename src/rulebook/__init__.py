"""A bitemporal warehouse of Eurex's contract specifications."""

import os
from typing import TYPE_CHECKING

from rulebook.errors import CheckError, InputError, RulebookError

if TYPE_CHECKING:
    from rulebook.api import Rulebook

__all__ = ["CheckError", "InputError", "RulebookError", "open_home"]
__version__ = "0.1.0"


def open_home(folder: str | os.PathLike[str] | None = None) -> "Rulebook":
    """Open the warehouse of the home in `folder`, or else in RULEBOOK_HOME, or else in the current folder."""
    import warnings

    from rulebook.api import Rulebook
    from rulebook.home import Home
    from rulebook.warehouse import STALE

    book = Rulebook(Home.at(folder))
    if book.is_stale:
        warnings.warn(STALE, stacklevel=2)
    return book
