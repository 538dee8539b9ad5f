"""A bitemporal warehouse of Eurex's contract specifications."""

import os
from typing import TYPE_CHECKING

from rulebook.base.errors import CheckError, InputError, RulebookError
from rulebook.base.version import __version__

if TYPE_CHECKING:
    from rulebook.api.keeping import Keeper
    from rulebook.api.reading import Rulebook
    from rulebook.base.home import Home

__all__ = ["CheckError", "InputError", "RulebookError", "__version__", "manage_home", "open_home"]


def open_home(folder: str | os.PathLike[str] | None = None, *, by_publication: bool | None = None) -> "Rulebook":
    """Open the warehouse of the home in `folder`, or else in RULEBOOK_HOME, or else in the current folder."""
    import warnings

    from rulebook.api.reading import Rulebook

    book = Rulebook(_home(folder, by_publication))
    if staleness := book.staleness:
        warnings.warn(staleness, stacklevel=2)
    return book


def manage_home(folder: str | os.PathLike[str] | None = None, *, by_publication: bool | None = None) -> "Keeper":
    """A home to make, record in, pull into and build. It need not have a warehouse, or exist yet."""
    from rulebook.api.keeping import Keeper

    return Keeper(_home(folder, by_publication))


def _home(folder: str | os.PathLike[str] | None, by_publication: bool | None) -> "Home":
    from rulebook.base.home import Home

    home = Home.at(folder)
    return home if by_publication is None else Home(home.root, by_publication)
