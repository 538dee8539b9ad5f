"""The Python API."""

from rulebook.warehouse import Warehouse


class Rulebook(Warehouse):
    """An open home."""
