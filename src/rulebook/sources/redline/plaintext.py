"""Read text or Markdown as a document."""

import re

from rulebook.base.errors import InputError
from rulebook.sources.redline.document import Document, Line
from rulebook.sources.redline.limits import MAX_LINE_CHARACTERS, MAX_LINES
from rulebook.sources.redline.marks import Markup, Text

_RULER = re.compile(r"[\s|:+=-]*")


def read_text(content: str, label: str) -> Document:
    if "\x00" in content:
        number = content.count("\n", 0, content.index("\x00")) + 1
        raise InputError(f"{label}, line {number}: a NUL character shows that this is neither text nor a PDF.")
    rows = content.removesuffix("\n").split("\n")
    if len(rows) > MAX_LINES:
        raise InputError(f"{label}: the document has {len(rows):,} lines. The limit is {MAX_LINES:,}.")
    markup, document = Markup(), Document([])
    opened_on, is_pipe_table = 0, False
    for number, row in enumerate(rows, 1):
        if len(row) > MAX_LINE_CHARACTERS:
            raise InputError(
                f"{label}, line {number}: the line is over the limit of {MAX_LINE_CHARACTERS:,} characters."
            )
        is_pipe_table = "|" in row and (is_pipe_table or _is_ruler("".join(rows[number : number + 1])))
        if not row.strip() and ("~~", "-") in markup.open:
            break  # In Markdown a strike ends with its paragraph, so this one was never closed.
        if _is_ruler(row):
            continue
        opened_on = opened_on if markup.open else number
        text = markup.read(re.sub(r"^ {0,3}#{1,6} ", "", row))
        cells, is_gridded = _cells(text, is_pipe_table)
        if any(cells):
            document.lines.append(Line(number, cells, is_gridded))
    if markup.open:
        tag = markup.open[0][0]
        raise InputError(
            f"{label}, line {opened_on}: the mark {tag if tag == '~~' else f'<{tag}>'} is never closed, "
            "so we cannot tell what it covers. Close it, or take it out."
        )
    document.can_underline = markup.seen != {"~~"}
    return document


def _is_ruler(row: str) -> bool:
    return "--" in row.replace(":", "-") and bool(_RULER.fullmatch(row))


def _cells(text: Text, is_pipe_table: bool) -> tuple[list[Text], bool]:
    bare = text.printed.strip()
    is_fenced = bare.startswith("|") and bare.endswith("|") and bare.count("|") > 2
    if "\t" in text.printed and not (is_fenced or is_pipe_table):
        cells, is_gridded = text.split("\t"), True
    else:
        cells, is_gridded = text.split(r"\|"), is_fenced or is_pipe_table
        if is_gridded:
            cells = cells[bare.startswith("|") : -1 if bare.endswith("|") else None]
    cells = [Text(_unquoted(cell).printed.replace("¦", "|"), _unquoted(cell).marks) for cell in cells]
    return cells, is_gridded


def _unquoted(cell: Text) -> Text:
    """A spreadsheet that saves a table as text may put quotes round its cells."""
    if len(cell.printed) < 2 or not re.fullmatch(r'"(?:[^"]|"")*"', cell.printed):
        return cell
    return Text.join((part[:1] if part.printed == '""' else part for part in cell[1:-1].find('""|[^"]+')), "").tidied()
