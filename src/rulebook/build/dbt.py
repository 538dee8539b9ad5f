"""Run `dbt build` for a home, into a warehouse beside the real one."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path

from rulebook.base.disk import Notify, silent
from rulebook.base.errors import CheckError, RulebookError, listing
from rulebook.base.home import BY_PUBLICATION, Home
from rulebook.base.project import PROJECT
from rulebook.build.publication import PUBLIC_BY
from rulebook.build.runtime import obstacle
from rulebook.build.unsealed import UNSEALED

# Relative to the home. The same in every home, so that dbt can reuse its parse of the project.
ASIDE = Path("target/aside/warehouse.duckdb")
KEPT = "failed"
"""The folder in a home's `target` that has the warehouse of the last build, if one of dbt's tests failed in it."""
PARSED = Path("target/partial_parse.msgpack")
MEMORY_LIMIT = "RULEBOOK_MEMORY_LIMIT"
# DuckDB fills whatever it is allowed with tables that it has already written, and is only a little faster for it.
# Each of its threads needs some room of its own.
_MODEST_MEMORY, _ALL_MEMORY = f"{250 * min(max(os.cpu_count() or 1, 2), 8)}MB", "80%"

# The first model under each of these folders starts a stage.
_STAGES = {
    "staging/stg_ledger": "Reading the releases",
    "intermediate/int_statements": "Building history",
    "intermediate/gate/gate_results": "Running the gate",
    "marts/history/": "Writing the marts",
}


@dataclass(frozen=True)
class Failure:
    node: str
    status: str
    message: str

    @property
    def cause(self) -> str:
        """The message on one line. dbt's log keeps any traceback."""
        lines = self.message.strip().splitlines()
        return " ".join(" ".join(lines[-1:] if "Traceback" in self.message else lines).split())[:1000]

    @property
    def is_test(self) -> bool:
        return self.status == "fail"

    @property
    def is_gate(self) -> bool:
        return self.node == "gate_passed" and "The gate stopped" in self.message


@dataclass(frozen=True)
class Run:
    """How one run of dbt differs from a whole build from nothing."""

    selection: Sequence[str] = ()
    """Further arguments of `dbt build`."""
    start_from: Path | None = None
    """A warehouse that has the nodes which the selection leaves out."""
    notify: Notify = silent
    lock: int | None = None
    """dbt inherits it, so that nobody takes over while it is still writing."""
    public_by: datetime | None = None
    unsealed: str = ""
    """As `as_if_sealed` gives it."""
    is_scratch: bool = False
    """Whether the home is about to be deleted."""


def run_dbt(home: Home, run: Run) -> bool:
    """Build into `home.root / ASIDE`, and say whether the gate passed. Any other failure is raised."""
    if problem := obstacle():
        raise RulebookError(problem)
    shutil.rmtree(home.target / KEPT, ignore_errors=True)
    chosen = os.environ.get(MEMORY_LIMIT)
    failures = _attempt(home, run, chosen or _MODEST_MEMORY)
    if not chosen and any("Out of Memory" in failure.message for failure in failures):
        run.notify(f"This home needs more than {_MODEST_MEMORY} for DuckDB. Set {MEMORY_LIMIT} to save a second try")
        failures = _attempt(home, run, _ALL_MEMORY)
    if others := [failure for failure in failures if not failure.is_gate]:
        raise _as_error(others, _keep(home, run) if any(failure.is_test for failure in others) else None)
    return not failures


def _attempt(home: Home, run: Run, memory_limit: str) -> list[Failure]:
    aside = home.root / ASIDE
    shutil.rmtree(aside.parent, ignore_errors=True)
    aside.parent.mkdir(parents=True)
    with ExitStack() as cleanup:
        path = ASIDE
        # DuckDB takes a question mark for the start of a URL's query, and cannot name its log file.
        if "?" in str(aside):
            path = Path(cleanup.enter_context(tempfile.TemporaryDirectory(prefix="rulebook-")), aside.name)
        if run.start_from:
            shutil.copyfile(run.start_from, home.root / path)
        settings = {
            "RULEBOOK_WAREHOUSE": str(path),
            MEMORY_LIMIT: memory_limit,
            BY_PUBLICATION: str(int(home.by_publication)),
            PUBLIC_BY: run.public_by.isoformat() if run.public_by else "",
            UNSEALED: run.unsealed,
        }
        failures = _run_child(home, settings, run)
        if all(failure.is_gate for failure in failures) or any(failure.is_test for failure in failures):
            _checkpoint(home.root / path)
            shutil.move(home.root / path, aside)
    return failures


def _run_child(home: Home, settings: Mapping[str, str], run: Run) -> list[Failure]:
    command = [sys.executable, "-P", "-m", "rulebook.build.child", "build", *run.selection]
    command += ["--project-dir", str(PROJECT), "--profiles-dir", str(PROJECT), "--log-level", "none"]
    command += ["--target-path", str(home.target), "--log-path", str(home.target / "logs")]
    command += ["--log-level-file", "info", "--no-use-colors-file"]
    # A scheduler's own dbt settings could otherwise deselect our tests.
    environment = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
    environment |= {**settings, "DO_NOT_TRACK": "1", "PYTHONUTF8": "1"}
    stages, failures, noise = dict(_STAGES), None, ""
    run.notify("Starting dbt, on a copy of the last warehouse" if run.start_from else "Starting dbt")
    with subprocess.Popen(
        command,
        cwd=home.root,
        env=environment,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        pass_fds=[] if run.lock is None else [run.lock],
        encoding="utf-8",
        errors="replace",
    ) as child:
        for line in child.stdout or ():
            if line.startswith('{"started"'):
                for folder in [folder for folder in stages if json.loads(line)["started"].startswith(folder)]:
                    run.notify(stages.pop(folder))
            elif line.startswith('{"failures"'):
                failures = [Failure(**failure) for failure in json.loads(line)["failures"]]
            else:
                noise = line.strip() or noise
    if failures is None:
        return [Failure("dbt", "error", f"dbt ended with status {child.returncode}. {noise}")]
    return failures


def _checkpoint(path: Path) -> None:
    """Fold the write-ahead log into the file, so that the one file is the whole warehouse."""
    import duckdb

    try:
        with duckdb.connect(path) as connection:
            connection.execute("checkpoint")
    except duckdb.Error as error:
        raise RulebookError(f"The new warehouse could not be written: {error}") from None


def _keep(home: Home, run: Run) -> Path:
    """A failed test is a bug of ours, and this warehouse may be all that shows it."""
    folder = Path(tempfile.mkdtemp(prefix="rulebook-")) if run.is_scratch else home.target / KEPT
    folder.mkdir(parents=True, exist_ok=True)
    return Path(shutil.move(home.root / ASIDE, folder / ASIDE.name))


def _as_error(failures: list[Failure], kept: Path | None) -> RulebookError:
    lines = (f"{failure.node}: {failure.cause}" for failure in failures[:10])
    is_check = all(failure.is_test or "The suite " in failure.cause for failure in failures)
    message = listing("The build failed. dbt's log is in target/logs.", lines)
    message += f"\nThe warehouse in which the test failed is kept: {kept}" if kept else ""
    return (CheckError if is_check else RulebookError)(message)


@contextmanager
def fresh_home(*, by_publication: bool = False) -> Iterator[Home]:
    """An empty folder to build in, which takes nothing from any home."""
    with tempfile.TemporaryDirectory(prefix="rulebook-") as folder:
        yield Home(Path(folder).resolve(), by_publication)


@contextmanager
def scratch_home(beside: Home) -> Iterator[Home]:
    """The same, with a home's saved parse. That saves time and holds SQL, so it is only for a home that we trust."""
    with fresh_home(by_publication=beside.by_publication) as scratch:
        scratch.target.mkdir(parents=True)
        if (beside.target / PARSED.name).is_file():
            shutil.copyfile(beside.target / PARSED.name, scratch.target / PARSED.name)
        yield scratch


def build_scratch(
    scratch: Home,
    selection: Sequence[str],
    notify: Notify = silent,
    *,
    with_gate: bool = True,
    public_by: datetime | None = None,
) -> None:
    """Build part of the project as a scratch home's warehouse. The gate's findings, if it runs, stop nothing."""
    skipped = ["gate_passed"] if with_gate else ["tag:gate", "stg_waivers"]
    run = Run(notify=notify, public_by=public_by)
    run_dbt(scratch, replace(run, selection=["--select", *selection, "--exclude", *skipped], is_scratch=True))
    (scratch.root / ASIDE).replace(scratch.warehouse)
