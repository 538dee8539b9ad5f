"""Decide the zone of a file's times that name none."""

from collections.abc import Sequence
from datetime import tzinfo
from typing import NamedTuple

from rulebook.base.errors import InputError
from rulebook.base.zones import FRANKFURT, zones_in_heading


class FileZone(NamedTuple):
    zone: tzinfo
    basis: str
    """Why it is that one, as the summary says it."""

    def __str__(self) -> str:
        return f"{self.zone} {self.basis}"


def file_zone(label: str, headings: Sequence[str], given: tzinfo | None, notices: list[str]) -> FileZone:
    """The zone that the user gave, or else the one in the headings of the day and the time, or else Frankfurt's."""
    heading = "+".join(headings)
    try:
        named = {zone for text in headings for zone in zones_in_heading(text)}
        if len(named) > 1:
            raise ValueError("it names several zones")
    except ValueError as cause:
        if not given:
            raise InputError(f"{label}, column {heading}: {cause}. Give the zone with --timezone.") from None
        named = set()
    if not given:
        return FileZone(named.pop(), "from the heading") if named else FileZone(FRANKFURT, "assumed")
    notices += [f"{label}: the heading {heading} names {zone}, but {given} was given" for zone in named - {given}]
    return FileZone(given, "given")
