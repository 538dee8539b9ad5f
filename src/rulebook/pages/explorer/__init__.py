"""The explorer: one page that holds the marts' rows, and filters them by the two times."""

from rulebook.pages.explorer.page import explorer_data, write_explorer

__all__ = ["explorer_data", "write_explorer"]
