"""Write the mail. It is empty on a quiet day."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from shlex import quote
from textwrap import wrap

from rulebook.answers.news.gathering import News
from rulebook.answers.products.selection import Selection
from rulebook.answers.products.words import change_text, day_text, label
from rulebook.base.errors import first_lines, some_of
from rulebook.base.home import Home
from rulebook.base.times import frankfurt_text
from rulebook.warehouse.reader import Record

_LINES_SHOWN = 50
_NAMED = 8
# A mail server may break or refuse a line of 1,000 characters.
_LONGEST_LINE = 900


@dataclass(frozen=True)
class Letter:
    lines: list[str]
    told: list[str]
    cut: list[Record]
    """Every change, if the lines leave any out. They then end where the name of a file is to follow."""


def write_letter(home: Home, news: News, selection: Selection, told_before: Sequence[str]) -> Letter:
    told, cut = list[str](), list[Record]()
    if selection.ids is None:
        changes = [*news.learned, *news.in_force]
        lines = _grouped(changes)
        sections = [_section("Changes", lines[:_LINES_SHOWN], len(changes))]
        is_whole = len(lines) <= _LINES_SHOWN and all(len(group) <= _NAMED for group in _groups(changes).values())
        cut = [] if is_whole else changes
    else:
        own = [change for change in news.learned if change["product_id"] in selection.ids] + news.in_force
        ahead = sorted([*map(_coming_line, news.coming), *map(_closed_line, news.closed)])
        told = [*ahead, *selection.unknown]
        sections = [
            _section("Changes to your products", [_own_line(c) for c in sorted(own, key=lambda c: c["product_id"])]),
            _rest(home, news, [change for change in news.learned if change["product_id"] not in selection.ids]),
        ]
    sections.append(_findings(home, news.findings))
    notes = list(_notes(news))
    if not (any(sections) or notes or set(told) - set(told_before)):
        return Letter([], told, [])
    if selection.ids is not None:
        sections[1:1] = [_section("In the next two weeks", ahead), _section("In your watchlist", selection.unknown)]
    entries = [
        f"{'withdrawal of' if e['action'] == 'withdrawal' else e['action']} {e['release_id']}" for e in news.entries
    ]
    notes += [f"Recorded since the last mail: {some_of(entries, _NAMED)}."] if entries else []
    ordered = [notes, *reversed(sections)] if cut else [*sections, notes]
    lines = [line for section in ordered if section for line in ("", *section)][1:]
    return Letter([part for line in lines for part in _folded(line)], told, cut)


def _folded(line: str) -> list[str]:
    return [line] if len(line) <= _LONGEST_LINE else wrap(line, 100, subsequent_indent="    ", break_on_hyphens=False)


def _section(title: str, lines: Sequence[str], count: int | None = None) -> list[str]:
    return [f"{title}: {count or len(lines):,}", *(f"  {line}" for line in lines)] if lines else []


def _own_line(change: Record) -> str:
    return f"{' '.join(filter(None, [change['product_id'], change['name']]))}: {change_text(change)}"


def _coming_line(change: Record) -> str:
    return f"{change['earliest_on']}  {_own_line(change)}"


def _closed_line(day: Record) -> str:
    if day["cause"] == "exchange_holiday" and day["is_open"] is False:
        return f"{day['day']}  Eurex is closed"
    cited = f" ({day['release_id']})" if day["release_id"] else ""
    return f"{day['day']}  {', '.join(day['products'])}: {day_text(day)}{cited}"


def _groups(changes: Iterable[Record]) -> dict[str, list[Record]]:
    """Listings and delistings first. One change to many products is one group."""
    groups = defaultdict(list)
    for change in sorted(changes, key=lambda change: change["rule"] != "is_listed"):
        groups[change_text(change)].append(change)
    return groups


def _grouped(changes: Iterable[Record]) -> list[str]:
    return [
        _own_line(group[0]) if len(group) == 1 else f"{some_of([c['product_id'] for c in group], _NAMED)}: {text}"
        for text, group in _groups(changes).items()
    ]


def _rest(home: Home, news: News, changes: list[Record]) -> list[str]:
    if not changes or not news.since:
        return []
    counts = Counter(label(c["rule"]) if c["change"] == "amended" else c["change"] for c in changes)
    # A line may break only between two counts.
    text = "; ".join(f"{what}: {count:,}".replace(" ", "\xa0") for what, count in counts.most_common())
    command = f"{_program(home)} changes --known-from {quote(frankfurt_text(news.since))}"
    lines = [line.replace("\xa0", " ") for line in wrap(text, 100, break_on_hyphens=False)]
    return _section("Changes to other products", [*lines, f"To list them: {command}"], len(changes))


def _findings(home: Home, findings: list[Record]) -> list[str]:
    own = [f"{f['severity']} {f['check_name']}: {f['message']}" for f in findings if f["is_selected"]]
    lines = first_lines(own, _LINES_SHOWN)
    lines += [f"About other products: {len(findings) - len(own):,}"] * (len(findings) > len(own))
    if len(findings) > min(len(own), _LINES_SHOWN):
        lines.append(f"To list all that are open: {_program(home)} sql 'from findings where not is_waived'")
    return _section("New findings", lines, len(findings))


def _program(home: Home) -> str:
    return f"rulebook --home {quote(str(home.root))}{' --by-publication' * home.by_publication}"


def _notes(news: News) -> Iterator[str]:
    if news.missed:
        runs = [str(first) if first == last else f"{first} to {last}" for first, last in news.missed]
        yield f"No pull was made for {some_of(runs, _NAMED)}."
    if news.is_first_pull:
        yield "The home has its first pull. A rule that it shows for the first time is no change."
