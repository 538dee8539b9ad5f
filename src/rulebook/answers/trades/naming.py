"""Find the columns that the check reads, under our names or the firm's."""

import re
import shlex
from collections.abc import Iterable, Mapping, Sequence

from rulebook.base.errors import InputError, listing, suggestion
from rulebook.intake.decoding import tidy
from rulebook.intake.headings import recogniser, squeeze

REQUIRED = ("product_id", "traded_at", "price", "quantity")
OPTIONAL = ("channel", "expiry", "strike", "instrument")
TRADE_ID = "trade_id"
"""The firm's own name for a trade, which only the report shows."""
_ID_HEADINGS = (
    r"(trade|deal|exec|execution|fill|transaction|ticket)(id|no|nr|num|number|ref|reference)|uti|tvtic",
    r"id|ref|reference|ticket|trade|deal",
    r".*(id|ref|reference|number)",
)
_HEADINGS_LISTED = 100
_OTHER_WAYS = {
    "product_id": ", or give --product ID for a file of one product",
    "traded_at": ", or join two with --column traded_at=Date+Time",
}
_recognise = recogniser(REQUIRED + OPTIONAL)


class Naming:
    """`columns` gives a heading for any of our names. That of `traded_at` may be several, joined by `+`.

    `product` is that of every trade, in place of a column.
    """

    def __init__(self, columns: Mapping[str, str] | None = None, product: str | None = None) -> None:
        self.product = None if product is None else tidy(product).upper()
        self.required = tuple(name for name in REQUIRED if name != "product_id" or product is None)
        self.given: dict[str, str] = {}
        for name, heading in (columns or {}).items():
            if not (ours := TRADE_ID if squeeze(name) == squeeze(TRADE_ID) else _recognise(name)):
                hint = suggestion(name, REQUIRED + OPTIONAL)
                raise InputError(
                    f"There is no column {name!r} to name. Ours are {', '.join(REQUIRED + OPTIONAL)}.{hint}"
                )
            self.given[ours] = tidy(heading)
        if product is not None and "product_id" in self.given:
            raise InputError("Give --product or --column product_id=HEADING, and not both.")
        self.trade_id = self.given.pop(TRADE_ID, None)
        self._named = {_loosely(p): name for name, text in self.given.items() for p in (text, *_parts(name, text))}

    @classmethod
    def of_flags(cls, flags: Iterable[str], product: str | None = None) -> "Naming":
        columns: dict[str, str] = {}
        for flag in flags:
            name, _, heading = flag.partition("=")
            if not heading.strip():
                raise InputError(f"--column {flag}: write it as NAME=HEADING, such as --column price=EndPrice.")
            if columns.setdefault(_recognise(name) or name, heading) != heading:
                raise InputError(f"--column {name} is given twice.")
        return cls(columns, product)

    def recognise(self, heading: str) -> str | None:
        ours = _recognise(heading)
        return self._named.get(_loosely(heading)) or (None if ours in self.given else ours)

    def id_heading(self, headings: Sequence[str]) -> str | None:
        """The heading that was named, or else the likeliest of those that the check does not read."""
        if self.trade_id:
            return next((headings[at] for at in _matches(self.trade_id, headings)), None)
        others = [heading for heading in headings if not self.recognise(heading)]
        likely = (heading for words in _ID_HEADINGS for heading in others if re.fullmatch(words, squeeze(heading)))
        return next(likely, None)

    def locate(self, label: str, headings: Sequence[str]) -> dict[str, list[int]]:
        """The positions of each column that is there. Raises InputError with all that is missing."""
        places, problems = {}, []
        for name in REQUIRED + OPTIONAL:
            if wanted := self.given.get(name):
                parts = [wanted] if _exactly(wanted, headings) else _parts(name, wanted)
                found = [_matches(part, headings) for part in parts]
                problems += [
                    f"{label}: the column {name} is missing: no heading is {part!r}.{suggestion(part, headings)}"
                    for part, matches in zip(parts, found, strict=True)
                    if not matches
                ]
            else:
                found = [[index for index, heading in enumerate(headings) if self.recognise(heading) == name]]
                if name in self.required and not found[0]:
                    problems.append(f"{label}: the column {name} is missing. Name it with --column {_example(name)}")
            if any(len(matches) > 1 for matches in found):
                problems.append(f"{label}: the column {name} is given twice. Choose one with --column {name}=HEADING")
            if all(found):
                places[name] = [matches[0] for matches in found]
        if self.product and "product_id" in places:
            heading = headings[places["product_id"][0]]
            problems.append(f"{label}: its column {heading[:60]!r} names each trade's product, so leave out --product")
        if self.trade_id and not self.id_heading(headings):
            problems.append(f"{label}: the column {TRADE_ID} is missing: no heading is {self.trade_id!r}.")
        if problems:
            listed = ", ".join(shlex.quote(heading[:60]) for heading in headings[:_HEADINGS_LISTED])
            raise InputError(listing("The trades cannot be read:", [*problems, f"Its headings are: {listed}"]))
        return places


def _example(name: str) -> str:
    return f"{name}=HEADING{_OTHER_WAYS.get(name, '')}"


def _parts(name: str, heading: str) -> list[str]:
    return re.split(r" ?\+ ?", heading) if name == "traded_at" else [heading]


def _loosely(heading: str) -> str:
    """Case, spaces and punctuation do not matter. A heading in another script keeps its letters."""
    return (heading.isascii() and squeeze(heading)) or "".join(tidy(heading).casefold().split())


def _exactly(wanted: str, headings: Sequence[str]) -> list[int]:
    return [index for index, heading in enumerate(headings) if tidy(heading) == wanted]


def _matches(wanted: str, headings: Sequence[str]) -> list[int]:
    return _exactly(wanted, headings) or [i for i, text in enumerate(headings) if _loosely(text) == _loosely(wanted)]
