"""Run dbt in a fork of `fork_server`, which saves half of a small build. A real process imports and compiles anew."""

import multiprocessing.forkserver
import os
import shutil
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from multiprocessing.connection import Connection
from pathlib import Path
from unittest.mock import patch

from rulebook.base.project import PROJECT
from rulebook.build import dbt

SHARED = "SHARED_BY_TESTS"
"""The variable that names the folder which all workers share."""

_FORKS = multiprocessing.get_context("forkserver")
_FORKS.set_forkserver_preload(["rulebook.build.inputs", "rulebook.build.gate.validation", "fork_server"])


@contextmanager
def server(shared):
    """It has this process's settings, so start it before a test changes any."""
    path = os.pathsep.join([str(Path(__file__).parent), *sys.path])
    with patch.dict(os.environ, {SHARED: str(shared), "PYTHONPATH": path}):
        multiprocessing.forkserver.ensure_running()
    yield
    # After a short session it is still parsing, and the shared folder must stay until it has ended.
    multiprocessing.forkserver._forkserver._stop()


def keep(path, content):
    """Not `disk.replacing`, whose name for the new file two threads of dbt would share."""
    with tempfile.NamedTemporaryFile(dir=path.parent, delete=False) as new:
        new.write(content)
    Path(new.name).replace(path)


def _dbt_itself(arguments):
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager
    from dbt.cli.main import cli

    try:
        cli(arguments)
    finally:
        # dbt leaves this to `atexit`, which a fork never reaches.
        DuckDBConnectionManager.close_all_connections()


def _run(main, arguments, cwd, environment, streams):
    for number, stream in enumerate(streams):
        os.dup2(stream.fileno(), number)
    sys.stdin = os.fdopen(0)
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(environment)
    main(arguments)


class Forked:
    """In place of Popen, a fork of a process that is ready to run dbt."""

    def __init__(self, main, arguments, cwd, env, stderr=None, **_):
        (stdin, self._to_child), (self._from_child, stdout) = _FORKS.Pipe(duplex=False), _FORKS.Pipe(duplex=False)
        with stdin, stdout, Connection(os.dup((stderr or stdout).fileno())) as errors:
            self._process = _FORKS.Process(target=_run, args=(main, arguments, cwd, env, (stdin, stdout, errors)))
            self._process.start()
        self.stdout = os.fdopen(self._from_child.fileno(), closefd=False)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._to_child.close()
        self._process.join()
        self._from_child.close()
        self.returncode = self._process.exitcode


@contextmanager
def sharing_parse(saved, parse):
    """A run of dbt with no `parse` starts from the `saved` one. The first such run saves its own."""
    is_new = not parse.exists()
    if is_new and saved.exists():
        parse.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(saved, parse)
    yield
    if is_new and parse.exists() and not saved.exists():
        keep(saved, parse.read_bytes())


def run_dbt(folder, *arguments, **environment):
    arguments = [*map(str, arguments), "--no-use-colors", "--log-level-file", "none"]
    with Forked(_dbt_itself, arguments, folder, os.environ | environment) as process:
        printed = process.stdout.read()
    return subprocess.CompletedProcess(arguments, process.returncode, printed)


def plain_dbt(shared, home, *arguments, **environment):
    """Its profile differs from that of our builds, so it has a parse of its own, and leaves the home's alone."""
    target = home.root.parent / "plain"
    places = ["--project-dir", PROJECT, "--profiles-dir", PROJECT, "--target-path", target, "--log-path", target]
    with sharing_parse(shared / f"plain parse {sorted(environment)}", target / dbt.PARSED.name):
        return run_dbt(home.root, *arguments, *places, **environment)
