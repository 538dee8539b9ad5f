"""What a draft can give a value: a rule, an own rule, or another column of a product's or a group's table."""

import re

from rulebook.base.declaration import declared, fact_columns, rule_table, rule_tables
from rulebook.intake import facts, tables
from rulebook.intake.headings import recogniser
from rulebook.intake.numbers import Marks
from rulebook.intake.stored import Cell

SPECS, THRESHOLDS = "product_specs", "premium_thresholds"
ANNEXES = {table.product_type: name for name, table in rule_tables().items() if table.product_type}
OF_GROUPS = {"trading_hours": {}, "strike_groups": {}, "allocation_schemes": {"product_class": "stock_options"}}
"""A group's tables, each with the other part of its key."""
FIRST_TICK = ("tick_size", "tick_below")
LATER_TICKS = ("threshold", "tick_above", "threshold_2", "tick_above_2")

# A later table wins. The last two have both columns of each cell that gives two values, such as `250 (125)`.
_READ_BY = {
    name: table
    for table in (*ANNEXES.values(), THRESHOLDS, SPECS, *OF_GROUPS, "stock_options")
    for name in rule_table(table).values
}
FIELDS = tuple(dict.fromkeys((*_READ_BY, *fact_columns())))
_COLUMNS = {"allocation_scheme": "scheme", "product_kind": "product_type"}
_RULES = {"scheme": "allocation_scheme", "tick_below": "tick_size", "max_term_years": "max_term_months"}
_recognise = recogniser(FIELDS)


def field_named(text: str) -> str:
    """Raises ValueError with the cause."""
    if facts.is_own(text):
        return facts.own_name(text)
    if not (name := _recognise(text)):
        raise ValueError(facts.unknown_rule(text, FIELDS))
    return name


def column_of(name: str) -> str:
    """What the tables that have a column for this field call it."""
    return _COLUMNS.get(name, name)


def rule_of(name: str) -> str:
    """What `rule_values` calls it."""
    return _RULES.get(name, name)


def rule_value(name: str, value: str) -> str:
    """A field's value as that of its rule."""
    return str(12 * int(value)) if name == "max_term_years" else value


def comparable(value: str) -> str:
    """The warehouse gives a time with its seconds, and a release without."""
    return re.sub(r"^(\d\d:\d\d):00$", r"\1", value)


def has_row_of_its_own(name: str) -> bool:
    """Whether product_facts or own_rules can give it a value, and end it."""
    return facts.is_own(name) or rule_of(name) in fact_columns()


def group_table(name: str) -> str | None:
    return next((table for table in OF_GROUPS if column_of(name) in rule_table(table).values), None)


def kind_of(name: str) -> str:
    column = rule_table(_READ_BY[name]).columns[name] if name in _READ_BY else fact_columns().get(name)
    return column.kind if column else "text"


def product_kinds() -> set[str]:
    return set(declared()["t7_words"]["product_type"].values())


def read_field(name: str, cell: Cell, marks: Marks) -> list[tuple[str, str]]:
    """Each field that the cell gives, with its canonical text. Raises ValueError with the cause."""
    if name not in _READ_BY:
        return facts.read_value(name, cell, marks)
    values = tables.read_values(_READ_BY[name], name, cell, marks)
    for target, value in values:
        if rule_table(_READ_BY[name]).columns[target].is_number:
            facts.check_positive(target, value)
    return values
