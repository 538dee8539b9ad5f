"""Annex E: allocation schemes by product class, with exceptions by group."""

import re
import unicodedata

from rulebook.sources.redline.context import Context
from rulebook.sources.redline.model import Kind, PrintedRow, Row, Values
from rulebook.sources.redline.readers.sides import differences, printed_sides
from rulebook.sources.redline.repair.confusions import GROUP

EVERY_GROUP = "ALL"

_SCHEMES = {"time": "time", "zeit": "time", "prorata": "pro_rata"}
_EXCEPT = r"(?i)\b(?:except|excluding|other than|ausgenommen|außer|mit ausnahme)\b"
# Eurex's words for a class, and ours. They apply in this order, to text in small letters with no accents.
_WORDING = (
    (r" (?:and|und|bzw) (?:lepos?|low exercise price options)|\b(?:contracts|kontrakte)\b", ""),
    (
        r"(?:shares of |anteile (?:von |an )?)?(?:exchange traded funds|borsengehandelten? \w*fonds|etfs)",
        "etf",
    ),
    (r"exchange traded commodit\w+(?: securities)?|borsengehandelte rohstoffwertpapiere|\betcs\b", "etc"),
    (r"optionen", " options"),
    (r"\bauf\b", "on"),
    (r"geldmarkt", "money market "),
    (r"volatilitats", "volatility "),
    (r"rohstoff", "commodity "),
    (r"dividenden", " dividend "),
    (r"\baktien|\b(?:single stock|individual equity|equity|stocks|shares|equities)\b", "stock "),
    (r"^ *(options|futures) +on (.+)", r"\2 \1"),
    (r"stock +dividend", "dividend"),
)


def read_allocation_row(row: PrintedRow, context: Context) -> list[Row]:
    classes = row.cells["product_class"].old, row.cells["product_class"].new
    priority = row.cells.get("path_priority")
    priorities = (priority.old, priority.new) if priority else ("", "")
    sides = []
    for title, scheme, path in zip(classes, printed_sides(row, "scheme"), priorities, strict=True):
        word = re.sub("[^a-z]", "", scheme.lower())
        if product_class(title) and scheme and word not in _SCHEMES:
            row.remark(Kind.UNREAD, "Its scheme is neither time nor pro rata.", printed=row.line.text.printed)
            return []
        values = {"scheme": _SCHEMES.get(word, ""), **({"path_priority": path} if path else {})}
        sides.append(_each(row, title, values, context) if scheme else [])
    if not any(sides):
        row.remark(Kind.UNREAD, "It names no product class.", printed=row.line.text.printed)
    return differences(row, *sides)


def product_class(title: str) -> str:
    """`Options on Fixed Income Futures` is fixed_income_futures_options."""
    name = re.split(rf"\(|{_EXCEPT[4:]}|\b(?:with|mit) (?:group|gruppen)|{GROUP}", title, flags=re.IGNORECASE)[0]
    name = name.split(" / ")[-1]
    name = re.sub(r"[^a-z0-9]+", " ", unicodedata.normalize("NFKD", name.casefold()).encode("ascii", "ignore").decode())
    for words, ours in _WORDING:
        name = re.sub(words, ours, name.strip()[:200])
    return "_".join(name.split())[:100]


def _each(row: PrintedRow, title: str, values: Values, context: Context) -> list[Values]:
    if not (name := product_class(title)):
        return []
    held = {key[0] for key in context.state.of(row.table)}
    if name not in held and (
        held or context.is_ocr or re.search("(?i)optionen|kontrakte| auf ", title.split(" / ")[-1])
    ):
        row.remark(
            Kind.DOUBT,
            "Check that this is the name under which the class is recorded.",
            "product_class",
            drafted=name,
        )
    # The groups that a class excepts have rows of their own.
    groups = re.findall(rf"\b{GROUP}\b", re.split(_EXCEPT, title)[0]) or [EVERY_GROUP]
    return [{"product_class": name, "group_id": group, **values} for group in groups]
