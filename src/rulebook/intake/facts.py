"""Read the rule that a row of product_facts or own_rules names, and its value by that rule's type."""

import re
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from functools import cache, lru_cache

from rulebook.base.declaration import FACTS, OWN_PREFIX, OWN_RULES, Column, declared, fact_columns
from rulebook.base.errors import suggestion
from rulebook.base.t7_words import our_word
from rulebook.intake import forms
from rulebook.intake.cells import canonical, checked_text
from rulebook.intake.decoding import tidy
from rulebook.intake.headings import table_recogniser
from rulebook.intake.numbers import Marks
from rulebook.intake.stored import Cell

_OWN_VALUE = Column("value", "text")


def is_own(name: str) -> bool:
    """Whether it is meant as an own rule's name, however it is spelled."""
    return bool(re.match(r"own[ _-]", name, re.IGNORECASE))


def own_name(text: str) -> str:
    """Raises ValueError with the cause, as every reader here does."""
    name = re.sub(r"[ -]+", "_", text.lower())
    if not re.fullmatch(rf"{OWN_PREFIX}[a-z0-9][a-z0-9_]{{0,95}}", name):
        raise ValueError(f"{text[:40]!r} is not {OWN_PREFIX} and then up to 96 of a to z, digits and underscores")
    return name


def read_rule(table: str, cell: Cell) -> str:
    if not (text := checked_text(cell)):
        raise ValueError("the rule is empty")
    if table == OWN_RULES:
        if not is_own(text):
            advice = f"Eurex's {rule} belongs in {FACTS}" if (rule := _fact_named(text)) else f"Write own_{text[:40]}"
            raise ValueError(f"an own rule's name starts with {OWN_PREFIX}. {advice}")
        return own_name(text)
    if is_own(text):
        raise ValueError(f"{text[:40]} is an own rule, and belongs in {OWN_RULES}")
    if not (rule := _fact_named(text)):
        raise ValueError(unknown_rule(text, fact_columns()))
    return rule


def unknown_rule(name: str, known: Iterable[str]) -> str:
    """Why a name that is not among the `known` cannot be given a value."""
    if table_recogniser(_ladder_parts())(name):
        return (
            f"{name} is part of a ladder, which stays in the tables that hold ladders: "
            "premium_thresholds, product_specs and T7's pulls"
        )
    hint = suggestion(name, known) or f" A rule of your own has a name that starts with {OWN_PREFIX}."
    return f"there is no rule {name[:40]!r}.{hint}"


@lru_cache(maxsize=100_000)
def read_value(rule: str, cell: Cell, marks: Marks) -> list[tuple[str, str]]:
    """Each rule that the cell gives, with its canonical text. `09:00-17:30` gives two, and an empty cell none."""
    if is_own(rule):
        return [(rule, text)] if (text := canonical(cell, _OWN_VALUE)) else []
    values = []
    parts: Mapping[str, Cell] = forms.split_values(rule, checked_text(cell)) or {rule: cell}
    for target, part in parts.items():
        if not (column := fact_columns().get(target)):
            raise ValueError(f"{cell!r} has two values, but there is no rule {target}")
        if (kind := our_word("product_type", tidy(part)) if column.choices else None) in column.choices:
            part = str(kind)
        try:
            value = canonical(part, column, marks.of(column.kind))
        except ValueError as cause:
            raise ValueError(f"for {target}, {cause}") from None
        if value:
            if "is_positive" in declared()["rules"][target]:
                check_positive(target, value)
            values.append((target, value))
    return values


def check_positive(name: str, value: str) -> None:
    if Decimal(value) <= 0:
        advice = ". If there is no minimum, write `none` or 1" if name.startswith("min_block_") else ""
        raise ValueError(f"{name} must be above zero, and is {value}{advice}")


def numbers(records: Iterable[Mapping[str, Cell]]) -> Iterator[tuple[str, Cell]]:
    """The kind and the cell of each value that is a number. Only those say what the file's decimal mark is."""
    for cells in records:
        if (rule := _fact_named(tidy(cells.get("rule", "")))) and fact_columns()[rule].is_number:
            yield fact_columns()[rule].kind, cells.get("value", "")


def _fact_named(text: str) -> str | None:
    return table_recogniser(tuple(fact_columns()))(text)


@cache
def _ladder_parts() -> tuple[str, ...]:
    rules, instruments = declared()["rules"], declared()["t7_words"]["instrument_type"].values()
    bands = [name for name, rule in rules.items() if rule["type"] == "bands"]
    parts = [name for name, rule in rules.items() if "part_of" in rule and name not in fact_columns()]
    return (*parts, *bands, *(f"{instrument}_{name}" for instrument in instruments for name in bands))
