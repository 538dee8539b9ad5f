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
from typing import Literal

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
    kind: Literal["error", "test", "suite", "gate"]
    """A test of dbt's that found rows, a suite that could not judge its table, the gate's stop, or any other error."""
    message: str

    # Only the text of these two libraries tells what happened.
    @property
    def is_out_of_memory(self) -> bool:
        return "Out of Memory" in self.message

    @property
    def cause(self) -> str:
        """The message on one line. dbt's log keeps any traceback."""
        lines = self.message.strip().splitlines()
        return " ".join(" ".join(lines[-1:] if "Traceback" in self.message else lines).split())[:1000]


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


def run_dbt(home: Home, run: Run) -> list[Failure]:
    """Build into `home.root / ASIDE`. A stop at the gate is returned, and any other failure is raised."""
    if problem := obstacle():
        raise RulebookError(problem)
    shutil.rmtree(home.target / KEPT, ignore_errors=True)
    chosen = os.environ.get(MEMORY_LIMIT)
    failures = _attempt(home, run, chosen or _MODEST_MEMORY)
    if not chosen and any(failure.is_out_of_memory for failure in failures):
        run.notify(f"This home needs more than {_MODEST_MEMORY} for DuckDB. Set {MEMORY_LIMIT} to save a second try")
        failures = _attempt(home, run, _ALL_MEMORY)
    if others := [failure for failure in failures if failure.kind != "gate"]:
        raise as_error(others, _keep(home, run) if any(failure.kind == "test" for failure in others) else None)
    return failures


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
        kinds = {failure.kind for failure in failures}
        if kinds <= {"gate"} or "test" in kinds:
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
    stages, failures = dict(_STAGES), None
    run.notify("Starting dbt, on a copy of the last warehouse" if run.start_from else "Starting dbt")
    with tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as printed:
        with subprocess.Popen(
            command,
            cwd=home.root,
            env=environment,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=printed,
            pass_fds=[] if run.lock is None else [run.lock],
        ) as child:
            for report in map(json.loads, child.stdout or ()):
                if "failures" in report:
                    failures = [Failure(**failure) for failure in report["failures"]]
                for folder in [folder for folder in stages if report.get("started", "").startswith(folder)]:
                    run.notify(stages.pop(folder))
        if failures is not None:
            return failures
        printed.seek(0)
        last_line = printed.read().strip().rpartition("\n")[2]
    return [Failure("dbt", "error", f"dbt ended with status {child.returncode}. {last_line}")]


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


def as_error(failures: list[Failure], kept: Path | None = None) -> RulebookError:
    lines = (f"{failure.node}: {failure.cause}" for failure in failures[:10])
    is_check = all(failure.kind in ("test", "suite") for failure in failures)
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
