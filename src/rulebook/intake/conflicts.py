"""Find the rows of one release that contradict each other: the history could not say which holds."""

from rulebook.base.declaration import PARTIAL_MARKS

_NEW = {"inserted", "unmarked", *PARTIAL_MARKS}


class Conflicts:
    def __init__(self) -> None:
        self._rows: dict[tuple[str, str], list[tuple[int, str]]] = {}

    def add(self, key: str, day: str, change: str, number: int) -> str | None:
        """Note a row, or say why it cannot stand with an earlier one."""
        earlier = self._rows.setdefault((key, day), [])
        for first, mark in earlier:
            both = {mark, change}
            if (mark in _NEW) == (change in _NEW) or ("deleted" in both and both & set(PARTIAL_MARKS)):
                return f"{key} is given twice for {day}: as {mark} on row {first}, and as {change} here"
        earlier.append((number, change))
        return None
