"""Say what each column of a table holds, from its heading, from --column, or else from its cells."""

import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from difflib import get_close_matches
from functools import cache
from typing import NamedTuple

from rulebook.base.declaration import OWN_PREFIX
from rulebook.base.errors import InputError, suggestion
from rulebook.base.times import parse_day
from rulebook.drafts.circulars.trade_types import is_other_than_the_book, read_trade_type, rules_for
from rulebook.drafts.fields import FIELDS
from rulebook.intake import facts
from rulebook.intake.decoding import tidy
from rulebook.intake.headings import EUREX_HEADINGS, recogniser, squeeze
from rulebook.intake.layout import Layout, Report

OF_THE_ROW = ("product_id", "valid_from", "valid_to", "trade_type", "rule", "value", "known_from", "known_to", "skip")
"""These columns give no field. They say whose values a row has, for which trades, and when."""
AGES = {
    "old": re.compile(r"\b(old|previous(ly)?|current(ly)?|before|former|alt(e[rs]?)?|bisher\w*|aktuell\w*)\b", re.I),
    "new": re.compile(r"\b(new|after|neu(e[rs]?)?)\b", re.I),
}
_NAMES = (*OF_THE_ROW, *FIELDS)
_MORE_HEADINGS = {
    "product_id": ("Eurex Product ID", "Product code"),
    "valid_from": ("effective_on", "Effective date", "Effective from", "Effective as of", "Start date", "Gültig ab"),
    "valid_to": ("Valid until", "Valid through", "Effective until", "Effective to", "End date", "Gültig bis"),
    "trade_type": ("Business type", "Order type", "Instrument type", "Transaction type", "Channel", "Geschäftsart"),
    "tick_size": ("Tick", "Tick sizes", "Minimum tick", "Minimum tick size", "Price step", "Tickgröße"),
    "min_block_tes": ("MBTS", "Block size", "Block trade size", "Minimum block size", "Min block size", "Min block"),
}
_HEADINGS = {name: (*EUREX_HEADINGS.get(name, ()), *_MORE_HEADINGS.get(name, ())) for name in _NAMES}
_SPELLINGS = {squeeze(text): name for name in FIELDS for text in (name, *_HEADINGS[name])}
_recognise = recogniser(_NAMES, _HEADINGS)
_is_product = recogniser(["product"], {"product": ("Products", "Produkt", "Contract", "Kontrakt")})
# Over anything but days, `From` and `To` may be an old value and a new one.
_over_days = recogniser(
    ["valid_from", "valid_to"],
    {"valid_from": ("From", "Start", "First day", "Von", "Ab"), "valid_to": ("To", "End", "Until", "Last day", "Bis")},
)


class Column(NamedTuple):
    name: str
    age: str = ""
    """`old`, `new`, or empty where the heading does not say."""
    trade_type: frozenset[str] = frozenset()
    """The trades that the heading says it is for."""


KEYS = (Column("product_id"), Column("group_id"))


def is_identifying(name: str) -> bool:
    """A circular prints these to say which product it means."""
    return name in ("name", "group_id", "cash_market_id", "currency") or bool(re.fullmatch(r"(?!own_).*_isin", name))


class Headings:
    def __init__(self, flags: Sequence[str]) -> None:
        """`flags` are those of --column."""
        self.named: dict[str, str] = {}
        """The user's name for each heading, squeezed."""
        for flag in flags:
            name, _, heading = flag.partition("=")
            if not (ours := _recognise(name) or _own(name.strip())) or not squeeze(heading):
                hint = suggestion(name, _NAMES)
                raise InputError(f"--column {flag}: write it as NAME=HEADING, with one of our names or own_NAME.{hint}")
            self.named[squeeze(heading)] = ours
        self.column = cache(self._column)

    def recognise(self, heading: str) -> str | None:
        """A text for each heading that we know, by which the header is found."""
        column = self.column(heading)
        return str(column) if column else _is_product(heading)

    def is_key(self, heading: str) -> bool:
        column = self.column(heading)
        return column in KEYS if column else bool(_is_product(heading))

    def columns(self, layout: Layout, report: Report) -> list[Column | None]:
        """What is under each heading. The user hears of each that we pass over, or take for an own rule."""
        columns = [self.column(heading) for heading in layout.headings]
        cells = {
            at: [text for _, row in layout.body if at < len(row) and (text := tidy(row[at])) and text != heading]
            for at, heading in enumerate(layout.headings)
            if heading and not columns[at]
        }
        for at, texts in cells.items():
            if _is_product(layout.headings[at]):
                columns[at] = Column("name" if Column("product_id") in columns else "product_id")
            elif (name := _over_days(layout.headings[at])) and Column(name) not in columns:
                is_open = name == "valid_to" and Column("valid_from") in columns and not texts
                columns[at] = Column(name) if is_open or any(map(_is_day, texts)) else None
        if not {"rule", "value"} <= {column.name for column in columns if column}:
            columns = [None if column and column.name in ("rule", "value") else column for column in columns]
        is_export = Column("known_from") in columns
        is_sheet = not is_export and (Column("valid_to") in columns or "valid_from" in self.named.values())
        for at, heading in enumerate(layout.headings):
            if heading and not columns[at] and not is_export:
                columns[at] = _by_cells(layout, heading, cells.get(at, []), columns, is_sheet=is_sheet)
        _say(layout, columns, report, is_sheet=is_sheet)
        return columns

    def _column(self, heading: str) -> Column | None:
        if name := self.named.get(squeeze(heading)):
            return Column(name, "" if name in OF_THE_ROW or is_identifying(name) else "new")
        if len(heading) > 500:
            return None
        ages = [age for age, words in AGES.items() if words.search(heading)]
        if name := _recognise(heading) or _own(heading):
            column = Column(name)
        elif found := _qualified(AGES[ages[0]].sub("", heading) if len(ages) == 1 else heading):
            column = found._replace(age=ages[0] if len(ages) == 1 else "")
        else:
            return None
        if column.age and column.name in set(OF_THE_ROW) - {"product_id", "value"}:
            return None
        if column.name not in self.named.values() or column.trade_type:
            return column
        # Beside a column that the user has named, one with our own heading holds the old values.
        return None if column.name in OF_THE_ROW else column._replace(age="old")


def _own(name: str) -> str | None:
    with suppress(ValueError):
        return facts.own_name(name)
    return None


def _qualified(heading: str) -> Column | None:
    """A field's heading, with or without the trades that it is for, as in `Tick size calendar spread`."""
    if name := _recognise(heading):
        return Column(name)
    words = re.findall(r"\w+", heading)[:20]
    spans = ((start, start + size) for size in range(len(words) - 1, 0, -1) for start in range(len(words) - size + 1))
    for start, end in spans:
        name = _recognise(" ".join(words[start:end]))
        if name in ("tick_size", "min_block_tes") and (kind := read_trade_type(" ".join(words[:start] + words[end:]))):
            return Column(name, "", kind) if rules_for(name, kind) else None
    return None


def _is_day(text: str) -> bool:
    with suppress(ValueError):
        return bool(parse_day(text))
    return bool(re.fullmatch(r"\d{1,4}[-/.]\d\d?[-/.]\d{2,4}", text))


def _by_cells(
    layout: Layout, heading: str, texts: list[str], columns: list[Column | None], *, is_sheet: bool
) -> Column | None:
    """What is under an unknown heading. Trade types must be seen, or a block's tick would become the book's."""
    names = {column.name for column in columns if column}
    kinds = [read_trade_type(text) for text in set(texts) if text.strip("- ")]
    has_kinds = any(kind and kind != {"all"} for kind in kinds)
    if has_kinds and all(kinds):
        return Column("trade_type")
    doubts = ["trade_type"] * (has_kinds or ("tick_size" in names and any(map(is_other_than_the_book, texts))))
    own = []
    if is_sheet:
        doubts += [_SPELLINGS[near] for near in get_close_matches(squeeze(heading), _SPELLINGS, n=1, cutoff=0.85)]
        doubts += sorted({"valid_from", "valid_to"} - names) if texts and all(map(_is_day, texts)) else []
        own = [_own_for(heading) or "own_NAME"]
    if doubts or own == ["own_NAME"]:
        choices = " or ".join(f'--column "{name}={heading}"' for name in (*doubts, *own, "skip"))
        where = layout.where(layout.header_row, heading)
        raise InputError(f"{where}: we do not know this heading. Say what it is with {choices}.")
    return Column(own[0], "new") if own else None


def _own_for(heading: str) -> str | None:
    spelled = re.sub("[äöü]", r"\g<0>e", heading.casefold())
    letters = unicodedata.normalize("NFKD", spelled).encode("ascii", "ignore").decode()
    return _own(OWN_PREFIX + "_".join(re.findall(r"[a-z0-9]+", letters)))


def _say(layout: Layout, columns: list[Column | None], report: Report, *, is_sheet: bool) -> None:
    where, pairs = layout.where(layout.header_row), list(zip(layout.headings, columns, strict=True))
    if passed := [heading for heading, column in pairs if heading and not column]:
        report.notices.append(f"{where}: passed over {', '.join(passed)}. --column NAME=HEADING reads such a column")
    if is_sheet:
        read = ", ".join(f"{heading} as {column.name}" for heading, column in pairs if column and column.name != "skip")
        report.notices.append(f"{where}: read {read}. --column NAME=HEADING renames one, and skip=HEADING drops it")
