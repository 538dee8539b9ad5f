"""A home: the folder that holds releases, a ledger, waivers and a warehouse."""

import os
from dataclasses import dataclass
from pathlib import Path

from rulebook.errors import InputError


@dataclass(frozen=True)
class Home:
    root: Path

    @classmethod
    def at(cls, folder: str | os.PathLike[str] | None = None) -> "Home":
        """The home in `folder`, or else in RULEBOOK_HOME, or else in the current folder."""
        return cls(Path(folder or os.environ.get("RULEBOOK_HOME") or ".").expanduser().resolve())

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
    def pending(self) -> Path:
        """Where entries wait while they are being sealed."""
        return self.seeds / ".pending"

    @property
    def warehouse(self) -> Path:
        return self.root / "warehouse.duckdb"

    @property
    def target(self) -> Path:
        """dbt's artifacts and everything else that a build leaves behind."""
        return self.root / "target"

    @property
    def findings(self) -> Path:
        """The last build's findings, whether or not it passed the gate."""
        return self.target / "findings.csv"

    @property
    def data_docs(self) -> Path:
        return self.target / "data_docs" / "index.html"
