"""What the runs of dbt in a test session share: the imports, and the parse of the project.

Those are half of a small build. A command that a test starts as a real process shares nothing.
"""

import multiprocessing
import os
import shutil
import subprocess
import sys
from contextlib import contextmanager
from types import SimpleNamespace

from processes import BIN
from rulebook.base.disk import replacing
from rulebook.base.project import PROJECT
from rulebook.build import child, dbt

_FORKS = multiprocessing.get_context("forkserver")
_FORKS.set_forkserver_preload(
    ["dbt.cli.main", "dbt.task.build", "dbt.adapters.duckdb", "rulebook.build.inputs", "rulebook.build.gate.validation"]
)


def _run(arguments, folder, environment, stdin, stdout):
    for source, target in ((stdin, 0), (stdout, 1), (stdout, 2)):
        os.dup2(source.fileno(), target)
    sys.stdin = os.fdopen(0)
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    child.main(arguments)


class _Forked:
    """In place of the Popen that starts build/child.py, a fork of a process that has made its imports."""

    def __init__(self, command, cwd, env, encoding, errors, **_):
        (stdin, self._to_child), (self._from_child, stdout) = _FORKS.Pipe(duplex=False), _FORKS.Pipe(duplex=False)
        arguments = command[command.index(child.__name__) + 1 :]
        self._process = _FORKS.Process(target=_run, args=(arguments, cwd, env, stdin, stdout))
        with stdin, stdout:
            self._process.start()
        self.stdout = os.fdopen(self._from_child.fileno(), encoding=encoding, errors=errors, closefd=False)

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
        with replacing(saved) as partial:
            shutil.copyfile(parse, partial)


def share(patch, folder):
    run_child = dbt._run_child

    def run(home, *arguments):
        with sharing_parse(folder / "parse", home.root / dbt.PARSED):
            return run_child(home, *arguments)

    patch.setattr(dbt, "_run_child", run)
    patch.setattr(dbt, "subprocess", SimpleNamespace(**vars(subprocess) | {"Popen": _Forked}))


def plain_dbt(folder, home, *arguments):
    """Its profile differs from that of our builds, so it has a parse of its own, and leaves the home's alone."""
    target = home.root.parent / "plain"
    command = [BIN / "dbt", *arguments, "--project-dir", PROJECT, "--profiles-dir", PROJECT, "--no-use-colors"]
    command += ["--target-path", target, "--log-path", target]
    with sharing_parse(folder / "plain parse", target / dbt.PARSED.name):
        return subprocess.run(command, cwd=home.root, capture_output=True, text=True)
