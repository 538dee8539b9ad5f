"""What the runs of dbt in a test session share: imports, templates, the parse, and the nodes that hold no entry.

Those are half of a small build. A command that a test starts as a real process shares nothing.
"""

import gc
import hashlib
import marshal
import multiprocessing
import os
import shutil
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from multiprocessing.connection import Connection
from pathlib import Path
from types import SimpleNamespace

import duckdb

from drafting import snapshot
from replaying import left_out, nodes_of, table_of
from rulebook.base.disk import locked
from rulebook.base.project import PROJECT
from rulebook.build import child, dbt, reuse

_FORKS = multiprocessing.get_context("forkserver")
_FORKS.set_forkserver_preload(
    ["dbt.cli.main", "dbt.task.build", "dbt.adapters.duckdb", "rulebook.build.inputs", "rulebook.build.gate.validation"]
)


def _keep(path, content):
    """Not `disk.replacing`, whose name for the new file two threads of dbt would share."""
    with tempfile.NamedTemporaryFile(dir=path.parent, delete=False) as new:
        new.write(content)
    Path(new.name).replace(path)


def _share_templates(folder):
    """Jinja compiles each text once for the whole session."""
    from dbt_common.clients.jinja import MacroFuzzEnvironment

    compile_template = MacroFuzzEnvironment.compile

    def compile_once(environment, *arguments, **options):
        path = folder / hashlib.sha256(repr((type(environment), arguments, options)).encode()).hexdigest()
        if not path.exists():
            _keep(path, marshal.dumps(compile_template(environment, *arguments, **options)))
        return marshal.loads(path.read_bytes())

    MacroFuzzEnvironment.compile = compile_once


def _dbt_itself(arguments):
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager
    from dbt.cli.main import cli

    gc.disable()
    try:
        cli(arguments)
    finally:
        # dbt leaves this to `atexit`, which a fork never reaches.
        DuckDBConnectionManager.close_all_connections()


def _run(main, arguments, shared, cwd, environment, streams):
    for number, stream in enumerate(streams):
        os.dup2(stream.fileno(), number)
    sys.stdin = os.fdopen(0)
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(environment)
    _share_templates(shared)
    main(arguments)


class _Forked:
    """In place of Popen, a fork of a process that has made its imports."""

    def __init__(self, main, arguments, shared, cwd, env, stderr=None, **_):
        (stdin, self._to_child), (self._from_child, stdout) = _FORKS.Pipe(duplex=False), _FORKS.Pipe(duplex=False)
        with stdin, stdout, Connection(os.dup((stderr or stdout).fileno())) as errors:
            self._process = _FORKS.Process(
                target=_run, args=(main, arguments, shared, cwd, env, (stdin, stdout, errors))
            )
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
def _sharing_parse(saved, parse):
    """A run of dbt with no `parse` starts from the `saved` one. The first such run saves its own."""
    is_new = not parse.exists()
    if is_new and saved.exists():
        parse.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(saved, parse)
    yield
    if is_new and parse.exists() and not saved.exists():
        _keep(saved, parse.read_bytes())


def keep_constants(built, shared):
    """Keep a built home's macros and reference data, with no table that a ledger fills."""
    nodes = nodes_of(built)
    with duckdb.connect(shutil.copyfile(built.warehouse, shared / "new.duckdb")) as connection:
        for key in nodes.keys() - left_out(nodes, reuse.UNCHANGING):
            if nodes[key]["resource_type"] == "model" and (table := table_of(nodes[key])):
                connection.execute(f"drop table {table}")
    (shared / "new.duckdb").rename(shared / "constants.duckdb")


def _build_scratch_once(build, shared, scratch, selection, *arguments, **options):
    """Its inputs are the seeds that the scratch home has been given. So writing and verifying a pack share a build."""
    seeds = sorted(snapshot(scratch.seeds).items())
    inputs = repr((seeds, selection, options, scratch.by_publication))
    (folder := shared / hashlib.sha256(inputs.encode()).hexdigest()).mkdir(exist_ok=True)
    with locked(folder):
        if not (built := folder / "built.duckdb").exists():
            build(scratch, selection, *arguments, **options)
            shutil.copyfile(scratch.warehouse, built)
    shutil.copyfile(built, scratch.warehouse)


def share(patch, shared):
    """A build from nothing starts from those constants, once they are there, unless the test sets FROM_NOTHING.

    A scratch build never does, since they would hide a macro that its selection lacks.
    """
    run_child, constants = dbt._run_child, shared / "constants.duckdb"

    def run(home, settings, how):
        if constants.exists() and not (how.start_from or how.is_scratch or "FROM_NOTHING" in os.environ):
            shutil.copyfile(constants, home.root / settings["RULEBOOK_WAREHOUSE"])
            how = replace(how, selection=[*how.selection, "--exclude", *reuse.UNCHANGING, "--indirect-selection=empty"])
        if "FROM_NOTHING" not in os.environ:
            # The other workers have the other cores.
            how = replace(how, selection=[*how.selection, "--threads=1"])
        with _sharing_parse(shared / "parse", home.target / dbt.PARSED.name):
            return run_child(home, settings, how)

    def popen(command, **options):
        return _Forked(child.main, command[command.index(child.__name__) + 1 :], shared, **options)

    patch.setattr(dbt, "_run_child", run)
    patch.setattr(dbt, "build_scratch", partial(_build_scratch_once, dbt.build_scratch, shared))
    patch.setattr(dbt, "subprocess", SimpleNamespace(**vars(subprocess) | {"Popen": popen}))


def run_dbt(shared, folder, *arguments, **environment):
    arguments = [*map(str, arguments), "--no-use-colors", "--log-level-file", "none"]
    with _Forked(_dbt_itself, arguments, shared, folder, os.environ | environment) as process:
        printed = process.stdout.read()
    return subprocess.CompletedProcess(arguments, process.returncode, printed)


def plain_dbt(shared, home, *arguments, **environment):
    """Its profile differs from that of our builds, so it has a parse of its own, and leaves the home's alone."""
    target = home.root.parent / "plain"
    places = ["--project-dir", PROJECT, "--profiles-dir", PROJECT, "--target-path", target, "--log-path", target]
    with _sharing_parse(shared / f"plain parse {sorted(environment)}", target / dbt.PARSED.name):
        return run_dbt(shared, home.root, *arguments, *places, **environment)
