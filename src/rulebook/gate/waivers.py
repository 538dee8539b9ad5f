"""Read seeds/waivers.csv."""

import re
from collections.abc import Callable
from typing import Any

from rulebook import times
from rulebook.errors import suggestion
from rulebook.gate.checks import check_names
from rulebook.home import Home
from rulebook.intake.layout import Report
from rulebook.intake.records import read_records


def _check_name(text: str) -> str:
    if text.lower() not in check_names():
        raise ValueError(f"there is no check {text!r}.{suggestion(text, check_names())}")
    return text.lower()


def _subject(text: str) -> str:
    if re.search(r"[*%?]", text):
        raise ValueError(f"{text!r} has a wildcard. A waiver names one subject")
    return text


_PARSERS: dict[str, Callable[[str], Any]] = {
    "check_name": _check_name,
    "subject": _subject,
    "valid_from": times.parse_day,
    "valid_to": times.parse_day,
    "reason": str,
}
COLUMNS = tuple(_PARSERS)


def read_waivers(home: Home) -> list[dict[str, Any]]:
    """Each waiver's filled cells. Raises InputError with every problem in the file."""
    if not home.waivers.exists():
        return []
    report, waivers = Report(), []
    for where, waiver in read_records(home.waivers, _PARSERS, ("check_name", "subject", "reason"), report):
        if "valid_from" in waiver and "valid_to" in waiver and waiver["valid_to"] <= waiver["valid_from"]:
            report.problems.append(f"{where}, column valid_to: it must be after valid_from, as it is excluded")
        waivers.append(waiver)
    report.refuse_if_any("The waivers cannot be read:")
    return waivers
