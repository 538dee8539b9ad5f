"""Whether a product trades on the day of a question, and the rows that say so."""

from rulebook.answers.evidence.subjects import Question, in_force_sql
from rulebook.answers.products.words import day_text
from rulebook.warehouse.reader import Record, Warehouse, literal

DAY_TABLES = ("closures", "special_days", "closure_lists")
"""A product or a group has dozens of rows in these, which matter only on their own days."""

_CLOSED_FOR = {"weekend": "for the weekend", "exchange_holiday": "with all of Eurex"}


def unusual_day(warehouse: Warehouse, question: Question) -> Record:
    """The product's row of `product_calendar`, with a `remark`. Empty on an ordinary day."""
    sql = "from product_calendar({0}, {0}, {1}, [{2}]) where cause is not null"
    for day in warehouse.records(sql, question.on, question.known_at, question.subject):
        reason = _CLOSED_FOR.get(day["cause"]) if day["is_open"] is False else None
        return day | {"remark": " ".join(filter(None, [day_text(day), reason]))}
    return {}


def closing_keys(warehouse: Warehouse, question: Question) -> list[tuple[str, str]]:
    """The table and key of each document's row that closes the product that day, or may."""
    return warehouse.rows(
        f"select distinct rule_table, key from shared_keys([{literal(question.subject)}]) "
        f"where rule_table in {DAY_TABLES} and {in_force_sql(question)} order by all"
    ).data
