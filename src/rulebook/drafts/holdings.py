"""What the warehouse holds on the products and groups that a draft names, as now known."""

from collections import defaultdict
from datetime import date
from functools import cache, cached_property
from typing import NamedTuple

from rulebook.answers.products.cohorts import cohorts
from rulebook.base.declaration import FACT_TABLES, rule_tables
from rulebook.intake.tables import Values
from rulebook.warehouse.reader import Warehouse

_IS_OF_DOCUMENTS = "rule_table not like 't7%'"


class Period(NamedTuple):
    rule: str
    value: str
    source: str
    release_id: str
    is_contested: bool
    first: date
    end: date | None


class Statement(NamedTuple):
    table: str
    key: str
    day: date
    kind: str
    change: str
    cells: Values | None
    release_id: str


class Holdings:
    def __init__(self, warehouse: Warehouse) -> None:
        self._warehouse = warehouse
        self.kinds: dict[str, set[str]] = {}
        """Whether each ID is a `product`'s, a `group`'s or both."""
        for subject, kind in warehouse.rows("select id, kind from subjects").data:
            self.kinds.setdefault(subject, set()).add(kind)
        self._rows, self._periods = cache(self._read_rows), cache(self._read_periods)
        self.listed_by = cache(self._listed_by)
        self.cohorts = cache(lambda day: cohorts(warehouse, [day]))

    def rows(self, subject: str, day: date) -> dict[str, Values]:
        """The subject's row in each document's table."""
        return self._rows(day).get(subject, {})

    def rules(self, product: str, day: date) -> dict[str, Period]:
        return {held.rule: held for held in self._periods(product) if held.first <= day < (held.end or date.max)}

    def value(self, subject: str, name: str, day: date) -> str | None:
        """What we hold for a rule or a column, as text."""
        if held := self.rules(subject, day).get(name):
            return held.value
        return next((row[name] for row in self.rows(subject, day).values() if row.get(name)), None)

    def later_periods(self, product: str, rule: str, day: date) -> list[Period]:
        return [held for held in self._periods(product) if held.rule == rule and held.first > day]

    def members(self, group: str, day: date) -> list[str]:
        """The listed products of a group. A collateral bucket is no rule of its products, so their rows say."""
        return self.listed_by("group_id", day).get(group) or sorted(
            product
            for product, rows in self._rows(day).items()
            if any(row.get("group_id") == group and not rule_tables()[t].has_trading_groups for t, row in rows.items())
        )

    def statements(self, product: str) -> list[Statement]:
        """What documents say under a product's ID, in the order in which it applies."""
        sql = (
            "select rule_table, key, valid_from, kind, change, cells, release_id from statements "
            f"where known_to is null and {_IS_OF_DOCUMENTS} and split_part(key, '/', 1) = {{}} "
            "order by valid_from, kind != 'witness', entry_number"
        )
        return [Statement(*row) for row in self._warehouse.rows(sql, product).data]

    @cached_property
    def fact_days(self) -> dict[tuple[str, str], dict[date, bool]]:
        """By product and rule, each day on which product_facts or own_rules speaks, and whether that is to end it."""
        sql = (
            "select split_part(key, '/', 1), split_part(key, '/', 2), valid_from, kind = 'deletion' from statements "
            f"where known_to is null and rule_table in {FACT_TABLES} and kind != 'witness' "
            "order by entry_number"
        )
        found: dict[tuple[str, str], dict[date, bool]] = {}
        for product, rule, day, is_ending in self._warehouse.rows(sql).data:
            found.setdefault((product, rule), {})[day] = is_ending
        return found

    def _read_rows(self, day: date) -> dict[str, dict[str, Values]]:
        found: defaultdict[str, dict[str, Values]] = defaultdict(dict)
        sql = f"select rule_table, key, cells from rules_as_of({{}}) where not is_absent and {_IS_OF_DOCUMENTS}"
        for table, key, cells in self._warehouse.rows(sql, day).data:
            found[key.removeprefix("stock_options/")][table] = cells
        return found

    def _read_periods(self, product: str) -> list[Period]:
        sql = (
            "select rule, value, source, release_id, is_contested, valid_from, valid_to from rule_values_history "
            "where product_id = {} and known_to is null order by rule, valid_from"
        )
        return [Period(*row) for row in self._warehouse.rows(sql, product).data]

    def _listed_by(self, rule: str, day: date) -> dict[str | None, list[str]]:
        """The listed products by their value of a rule. Those that have none are under None."""
        sql = """
            select value, list(product_id order by product_id) from (
                select product_id, max(value) filter (rule = {1}) as value from rule_values_as_of({0}) as held
                where rule in ('is_listed', {1})
                group by product_id having bool_or(rule = 'is_listed' and held.value = 'true')
            ) group by value
        """
        return dict(self._warehouse.rows(sql, day, rule).data)
