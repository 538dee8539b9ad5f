"""All the versions of one key, and how they stand to a day."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from rulebook.answers.evidence.versions import describe
from rulebook.warehouse.reader import Record


@dataclass
class Evidence:
    """All the versions of one key, as rows of the `evidence` macro."""

    rule_table: str
    key: str
    versions: list[Record] = field(default_factory=list)
    cells: dict[str, Record] = field(default_factory=dict)
    """Each field that has a value on the day, with its own release, document and standing."""

    def standing(self, standing: str) -> list[Record]:
        return [version for version in self.versions if version["standing"] == standing]

    @property
    def current(self) -> Record | None:
        """The version for the day, which may be an absence."""
        return next(iter(self.standing("in_force")), None)

    @property
    def row(self) -> Record | None:
        return self.current if self.current and not self.current["is_absent"] else None

    @property
    def previous(self) -> Record | None:
        return next(reversed(self.standing("before")), None)

    def nearest(self) -> Iterator[str]:
        """For a key with no row on the day, what we do have."""
        if self.current:
            yield f"absent from {self.current['valid_from']}, by {self.current['release_id']}"
        for label, versions in (("before", self.standing("before")[::-1]), ("after", self.standing("after"))):
            version = next((version for version in versions if not version["is_absent"]), None)
            yield f"nearest evidence {label}: " + (_cited(version) if version else "none")
        if not any(map(self.standing, ("in_force", "before", "after"))):
            for standing, label in (("recorded_later", "recorded later"), ("superseded", "no longer counts")):
                versions = sorted(self.standing(standing), key=lambda v: (not v["covers_day"], v["known_from"]))
                for version in versions[:1]:
                    yield f"{label}: {_cited(version)}, recorded {version['recorded_at']:%Y-%m-%d}"


def _cited(version: Record) -> str:
    until = f" until {version['valid_to']}" if version["valid_to"] else ""
    return f"{version['release_id']}, from {version['valid_from']}{until} ({describe(version)})"
