"""Find the dbt project: inside the installed package, or at the top of a checkout."""

import hashlib
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
PROJECT = PACKAGE / "dbt" if (PACKAGE / "dbt").is_dir() else PACKAGE.parents[1]

_PROJECT_CODE = (
    "dbt_project.yml",
    "profiles.yml",
    "declarations/*",
    "macros/**/*",
    "models/**/*",
    "seeds/reference/*",
    "tests/dbt/**/*",
)


def code_hash() -> str:
    """A hash of our Python and the dbt project, which is the same installed as in a checkout."""
    python = {path for path in PACKAGE.rglob("*.py") if not path.is_relative_to(PACKAGE / "dbt")}
    project = {path for pattern in _PROJECT_CODE for path in PROJECT.glob(pattern)}
    digest = hashlib.sha256()
    for path in [*sorted(python), *sorted(project)]:
        if path.is_file() and path.suffix != ".pyc":
            digest.update(path.name.encode() + hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()
