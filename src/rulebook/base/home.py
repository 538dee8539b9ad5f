"""A home: the folder that holds releases, a ledger, waivers and a warehouse."""

import os
from dataclasses import dataclass
from pathlib import Path

from rulebook.base.errors import InputError

DETAILS = "release.yml"
"""The file of a draft whose keys are the flags of `record`."""
BY_PUBLICATION = "RULEBOOK_BY_PUBLICATION"
"""The environment variable that, set to 1, does what `--by-publication` does."""


@dataclass(frozen=True)
class Home:
    root: Path
    by_publication: bool = False
    """Whether the warehouse meant is the one whose transaction time is the day of publication."""

    @classmethod
    def at(cls, folder: str | os.PathLike[str] | None = None) -> "Home":
        """The home in `folder`, or else in RULEBOOK_HOME, or else in the current folder."""
        root = Path(folder or os.environ.get("RULEBOOK_HOME") or ".").expanduser().resolve()
        return cls(root, os.environ.get(BY_PUBLICATION) == "1")

    def require_ledger(self) -> None:
        if not self.ledger.is_file():
            raise InputError(
                f"{self.root} is not a home: it has no seeds/ledger.csv. Run `rulebook init` there, or pass --home."
            )

    @property
    def seeds(self) -> Path:
        return self.root / "seeds"

    @property
    def ledger(self) -> Path:
        return self.seeds / "ledger.csv"

    @property
    def waivers(self) -> Path:
        return self.seeds / "waivers.csv"

    @property
    def drafts(self) -> Path:
        return self.seeds / "drafts"

    @property
    def pending(self) -> Path:
        """Where entries wait while they are being sealed."""
        return self.seeds / ".pending"

    @property
    def warehouse(self) -> Path:
        return self.root / ("warehouse_by_publication.duckdb" if self.by_publication else "warehouse.duckdb")

    @property
    def build_command(self) -> str:
        return "rulebook --by-publication build" if self.by_publication else "rulebook build"

    @property
    def write_ahead_log(self) -> Path:
        """There only while a client has the warehouse open for writing, or after one was killed."""
        return self.warehouse.with_suffix(".duckdb.wal")

    @property
    def target(self) -> Path:
        """dbt's artifacts and everything else that a build leaves behind."""
        return self.root / ("target/by_publication" if self.by_publication else "target")

    @property
    def findings(self) -> Path:
        """The last build's findings, whether or not it passed the gate."""
        return self.target / "findings.csv"

    @property
    def data_docs(self) -> Path:
        return self.target / "data_docs" / "index.html"
