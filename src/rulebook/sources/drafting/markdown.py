"""Put a document's text in a Markdown report so that it stays text."""

import re
from collections.abc import Iterable, Sequence

_LONGEST = 400


def table(columns: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(cells)} |" for cells in (columns, ["---"] * len(columns), *rows))


def printable(text: str, longest: int | None = _LONGEST) -> str:
    text = "".join(character if character.isprintable() else " " for character in text)
    return text if longest is None or len(text) <= longest else f"{text[:longest]}…"


def code(text: str) -> str:
    """A code span, in which neither Markdown nor HTML is live.

    A bar would end the cell, so it is a broken one.
    """
    text = printable(text).replace("`", "'").replace("|", "¦")
    text = re.sub(r"<(?=[A-Za-z/!?])", "< ", text)  # For a viewer that takes a tag for HTML wherever it stands.
    return f"`{text}`" if text.strip() else ""


def text(words: str) -> str:
    return (
        re.sub(r"[\\`*\[\]|~]|(?<!\w)_|(?<=:)/", r"\\\g<0>", printable(words))
        .replace("&", "&amp;")
        .replace("<", "&lt;")
    )
