"""From what a person typed to the product or group that they mean."""

from dataclasses import dataclass, field
from datetime import date, datetime

from rulebook.base.errors import suggestion
from rulebook.warehouse.reader import Record, Warehouse, is_known_sql, literal

_SURE_MATCHES = ("id", "former id", "isin", "name")
_SEVERAL = "one of several matches: ask again with its ID"


@dataclass(frozen=True)
class Question:
    subject: str
    on: date
    known_at: datetime | None


def in_force_sql(question: Question) -> str:
    """The condition on a history table's rows that hold at the question's two times."""
    day = literal(question.on)
    return f"valid_from <= {day} and {day} < coalesce(valid_to, 'infinity') and {is_known_sql(question.known_at)}"


@dataclass(frozen=True)
class Found:
    id: str
    """The one ID that the text means, or else the text in capitals."""
    kinds: frozenset[str] = frozenset()
    """Whether that is a `product`, a `group`, both or neither."""
    candidates: list[Record] = field(default_factory=list)
    """The products that the text could mean, if there are several."""
    hint: str = ""
    """A sentence that suggests other IDs, if it means none."""

    def choices(self) -> list[Record]:
        """The candidates, as rows of `show` or `explain`."""
        return [
            {"key": match["id"], "field": "name", "value": match["name"], "remark": _SEVERAL}
            for match in self.candidates
        ]


def resolve(warehouse: Warehouse, text: str) -> Found:
    """An ID comes before an ISIN, and that before whole words of a name. A part of either is only suggested."""
    typed = text.strip().upper()
    if kinds := warehouse.rows("select kind from subjects where id = {}", typed).data:
        return Found(typed, frozenset(kind for (kind,) in kinds))
    matches = warehouse.records("from find({})", text)
    best = [m for m in matches if m["matched_by"] == matches[0]["matched_by"] and m["matched_by"] in _SURE_MATCHES]
    if len(best) == 1:
        return Found(best[0]["id"], frozenset([best[0]["kind"]]))
    if best:
        return Found(typed, candidates=best)
    ids = [name for (name,) in warehouse.rows("select distinct id from subjects order by id").data]
    parts = f" Did you mean {' or '.join(match['id'] for match in matches[:3])}?" if matches else ""
    return Found(typed, hint=suggestion(typed, ids) or parts)
