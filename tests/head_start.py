"""What the builds of a test session share: a process to fork, the parse, the nodes that hold no entry, and packs."""

import hashlib
import os
import shutil
import subprocess
from dataclasses import replace
from functools import partial
from types import SimpleNamespace

import duckdb

from dbt_forks import Forked, sharing_parse, start_server
from drafting import snapshot
from replaying import left_out, nodes_of, table_of
from rulebook.base.disk import locked
from rulebook.build import child, dbt, reuse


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
            # The other workers have the other cores. DuckDB takes its number of threads from Slurm's variable.
            how = replace(how, selection=[*how.selection, "--threads=1"])
            settings = {**settings, "SLURM_CPUS_ON_NODE": "1"}
        with sharing_parse(shared / "parse", home.target / dbt.PARSED.name):
            return run_child(home, settings, how)

    def popen(command, **options):
        return Forked(child.main, command[command.index(child.__name__) + 1 :], **options)

    start_server(shared)
    patch.setattr(dbt, "_run_child", run)
    patch.setattr(dbt, "build_scratch", partial(_build_scratch_once, dbt.build_scratch, shared))
    patch.setattr(dbt, "subprocess", SimpleNamespace(**vars(subprocess) | {"Popen": popen}))
