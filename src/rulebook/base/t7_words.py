"""Our words for T7's, whatever their case and separators. A sealed pull keeps T7's own spelling."""

import re
from functools import lru_cache

from rulebook.base.declaration import RuleTable, declared


def word_columns(table: RuleTable) -> dict[int, str]:
    """The columns of the key that hold one of T7's words, by their place in it."""
    return {at: column for at, column in enumerate(table.key) if column in declared()["t7_words"]}


@lru_cache(maxsize=1000)
def our_word(column: str, theirs: str) -> str | None:
    words: dict[str, str] = declared()["t7_words"][column]
    return next((ours for word, ours in words.items() if _bare(word) == _bare(theirs)), None)


def _bare(word: str) -> str:
    return re.sub(r"[^A-Z0-9]", "", word.upper())
