"""Draw versions as rectangles: valid time across, transaction time up.

Each axis gives every date where something happened the same room. To scale, a correction of three days would
vanish beside a version of ten years.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from typing import Any

from rulebook.answers.evidence.versions import describe, values_of
from rulebook.base.templating import render_template
from rulebook.warehouse.reader import Record

WIDTH, LEFT, RIGHT = 860, 120, 30
_TITLE_HEIGHT, _AXIS_HEIGHT = 44, 56
_CHARACTER_WIDTH, _LINE_HEIGHT = 7, 16
_COLOURS = ("#cfe3f5", "#f8dfb8", "#d3ead0", "#e5d6f0", "#f6d0cd", "#cfecea")


@dataclass(frozen=True)
class _Axis:
    stops: list[date]
    start: float
    length: float
    """Negative for an axis that runs upwards."""

    def at(self, stop: date | None) -> float:
        """Half a step is left before the first stop, and a whole one after the last for open ends."""
        steps = len(self.stops) if stop is None else self.stops.index(stop)
        return round(self.start + self.length * (steps + 0.5) / (len(self.stops) + 0.5), 1)

    def ticks(self, room: int) -> list[tuple[float, str]]:
        every = 1 + int(room * len(self.stops) / abs(self.length))
        return [(self.at(stop), f"{stop:%Y-%m-%d}") for stop in self.stops[::every]]


def plot(subject: str, versions: list[Record]) -> str:
    """An SVG with a panel for each key."""
    panels, top = [], 0.0
    for (table, key), group in groupby(versions, key=lambda version: (version["rule_table"], version["key"])):
        panels.append(_panel(f"{key} in {table}", list(group), top))
        top = panels[-1]["bottom"] + _AXIS_HEIGHT
    return render_template(
        "history.svg",
        subject=subject,
        panels=panels,
        width=WIDTH,
        height=top + 24,
        left=LEFT,
        right=WIDTH - RIGHT,
    )


def _stops(versions: list[Record], axis: str) -> list[date]:
    return sorted({version[f"{axis}_{end}"] for version in versions for end in ("from", "to")} - {None})


def _panel(title: str, versions: list[Record], top: float) -> dict[str, Any]:
    instants = _stops(versions, "known")
    height = min(80 * len(instants) + 40, 600)
    bottom = top + _TITLE_HEIGHT + height
    across, up = (
        _Axis(_stops(versions, "valid"), LEFT, WIDTH - LEFT - RIGHT),
        _Axis(instants, bottom, -height),
    )
    rows = [values_of(version) for version in versions if not version["is_absent"]]
    varying = {name for row in rows for name in row if row[name] != rows[0][name]}
    colours: dict[str, str] = {}
    boxes = []
    for version in versions:
        x, y = across.at(version["valid_from"]), up.at(version["known_to"])
        width, tall = round(across.at(version["valid_to"]) - x, 1), round(up.at(version["known_from"]) - y, 1)
        text = describe(version)
        values = [f"{n} {v}" for n, v in values_of(version).items() if v is not None and (n in varying or not varying)]
        lines = [*(values or [text])[: max(int(tall / _LINE_HEIGHT) - 2, 1)], version["release_id"]]
        colour = "#eceeef" if version["is_absent"] else colours.setdefault(text, _COLOURS[len(colours) % len(_COLOURS)])
        boxes.append(
            {"x": x, "y": y, "width": width, "height": tall, "colour": colour, "tip": f"{text} ({lines[-1]})"}
            | {"lines": _fitted(lines, width, tall), "is_superseded": version["known_to"] is not None}
        )
    return {
        "title": title,
        "top": top + _TITLE_HEIGHT,
        "bottom": bottom,
        "boxes": boxes,
        "days": across.ticks(80),
        "instants": up.ticks(_LINE_HEIGHT),
    }


def _fitted(lines: Iterable[str], width: float, height: float) -> list[str]:
    room = int((width - 12) / _CHARACTER_WIDTH)
    kept = list(lines)[: int((height - 6) / _LINE_HEIGHT)] if room > 5 else []
    return [line if len(line) <= room else line[: room - 1] + "…" for line in kept]
