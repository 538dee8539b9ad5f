"""Turn the rows of one of the API's queries into our tables."""

from collections.abc import Iterable
from datetime import date

from rulebook.base.declaration import declared, rule_table
from rulebook.base.errors import InputError
from rulebook.sources.pull.cells import excerpt, stored_text
from rulebook.sources.pull.fields import QUERIES
from rulebook.sources.pull.snapshots import Content, Row, Snapshot, examples, gather


def shape(query: str, held_on: date, rows: Iterable[Row], notices: list[str]) -> dict[str, Snapshot]:
    """The tables that these rows fill, by name. Raises InputError if no row can be used."""
    name, fields = QUERIES[query]
    content = gather(rule_table(name), ({ours: row.get(its) for its, ours in fields.items()} for row in rows), notices)
    if not content:
        raise InputError(f"{query} is empty: it has no row that we can use.")
    notices += _unknown_words(name, content)
    if name == "t7_expiries":
        # In order of day, so that each product is left with its last.
        terms: Content = {(product,): (day,) for product, day in sorted(content)}
        return {"t7_terms": Snapshot(held_on, terms), name: Snapshot(held_on, _stepped(content, str(held_on)))}
    return {name: Snapshot(held_on, content)}


def _stepped(ranked: Content, held_on: str) -> Content:
    """The expiries that have not passed, each with its rank less the one before."""
    table = rule_table("t7_expiries")
    at, column = table.values.index("rank_step"), table.columns["rank_step"]
    stepped: Content = {}
    ranks: dict[str, int] = {}
    for (product, day), cells in sorted(ranked.items()):
        if day >= held_on:
            before = ranks.get(product, 0)
            ranks[product] = int(cells[at]) if cells[at] else before + 1
            step = stored_text(ranks[product] - before, column) or ""
            stepped[product, day] = (*cells[:at], step, *cells[at + 1 :])
    return stepped


def _unknown_words(name: str, content: Content) -> Iterable[str]:
    for at, column in enumerate(rule_table(name).key):
        known = declared()["t7_words"].get(column)
        if known and (words := [key[at] for key in content if key[at] not in known]):
            yield (
                f"{name}: {len(words):,} of the rows have an unknown {column} "
                f"({examples(map(excerpt, words))}). They are kept, and nothing is judged by them."
            )
