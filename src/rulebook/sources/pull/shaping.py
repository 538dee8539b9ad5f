"""Turn the rows of one of the API's queries into our tables."""

from collections.abc import Iterable, Sequence
from datetime import date

from rulebook.base.declaration import rule_table
from rulebook.base.errors import InputError
from rulebook.base.t7_words import our_word, word_columns
from rulebook.sources.pull.cells import excerpt, stored_text
from rulebook.sources.pull.fields import OPTIONAL, QUERIES
from rulebook.sources.pull.snapshots import Content, Row, Snapshot, examples, gather


def shape(query: str, held_on: date, rows: Sequence[Row], notices: list[str]) -> dict[str, Snapshot]:
    """The tables that these rows fill, by name. Raises InputError if no row can be used."""
    name, fields = QUERIES[query]
    content = gather(rule_table(name), ({ours: row.get(its) for its, ours in fields.items()} for row in rows), notices)
    if not content:
        raise InputError(f"{query} is empty: it has no row that we can use.")
    notices += [*_filled_in(query, rows), *_unknown_words(name, content)]
    if name == "t7_expiries":
        # In order of day, so that each product is left with its last.
        terms: Content = {(product,): (day,) for product, day in sorted(content)}
        return {"t7_terms": Snapshot(held_on, terms), name: Snapshot(held_on, _stepped(content, str(held_on)))}
    lacking = (ours for its, ours in fields.items() if ours in OPTIONAL and not any(its in row for row in rows))
    return {name: Snapshot(held_on, content, frozenset(lacking))}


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


def _filled_in(query: str, rows: Sequence[Row]) -> Iterable[str]:
    """A null in a key or a rank is given a value, so no empty column would show that it has turned null."""
    name, fields = QUERIES[query]
    for its, ours in fields.items():
        if ours in (*rule_table(name).key, "rank_step") and all(row.get(its) is None for row in rows):
            yield f"{name}: {its} is null in every row, so {ours} is filled in."


def _unknown_words(name: str, content: Content) -> Iterable[str]:
    for at, column in word_columns(rule_table(name)).items():
        if words := [key[at] for key in content if not our_word(column, key[at])]:
            yield (
                f"{name}: {len(words):,} of the rows have an unknown {column} "
                f"({examples(map(excerpt, words))}). They are kept, and nothing is judged by them."
            )
