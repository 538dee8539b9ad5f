"""What the builds of a test session share: a process to fork, the parse, an empty ledger's warehouse, and packs."""

import hashlib
import os
import shutil
import subprocess
from dataclasses import replace
from functools import partial
from types import SimpleNamespace

import duckdb

from dbt_forks import Forked, sharing_parse
from drafting import snapshot
from replaying import left_out, nodes_of, nodes_run, table_of
from rulebook.base.disk import locked
from rulebook.build import child, dbt, reuse
from rulebook.ledger import format as ledger
from rulebook.ledger.integrity import read_chain


def _digest(*inputs):
    return hashlib.sha256(repr(inputs).encode()).hexdigest()


def _keep_emptied(home, built, emptied):
    """Keep the macros, reference data and tables of a new warehouse, with no row that came from its ledger."""
    nodes = nodes_of(home)
    dbt._checkpoint(built)
    with duckdb.connect(new := shutil.copyfile(built, emptied.with_suffix(f".{os.getpid()}.duckdb"))) as connection:
        for key in nodes_run(home) & nodes.keys() - left_out(nodes, reuse.UNCHANGING):
            if nodes[key]["resource_type"] == "model" and (table := table_of(nodes[key])):
                connection.execute(f"delete from {table}")
    new.rename(emptied)


def _build_scratch_once(build, shared, scratch, selection, *arguments, **options):
    """Its inputs are the seeds that the scratch home has been given. So writing and verifying a pack share a build."""
    inputs = _digest(sorted(snapshot(scratch.seeds).items()), selection, options, scratch.by_publication)
    (folder := shared / inputs).mkdir(exist_ok=True)
    with locked(folder):
        if not (built := folder / "built.duckdb").exists():
            build(scratch, selection, *arguments, **options)
            shutil.copyfile(scratch.warehouse, built)
    shutil.copyfile(built, scratch.warehouse)


def share(patch, shared):
    """Of the builds from nothing that select the same nodes, the others start from the first one's warehouse, emptied.

    So a selection that lacks a node still fails. A test that sets FROM_NOTHING gets a whole build, on several threads.
    """
    run_child = dbt._run_child

    def run(home, settings, how):
        built, emptied = home.root / settings["RULEBOOK_WAREHOUSE"], shared / f"{_digest(*how.selection)}.duckdb"
        is_first, more = not (how.start_from or emptied.exists()), []
        if "FROM_NOTHING" not in os.environ:
            # The other workers have the other cores. DuckDB takes its number of threads from Slurm's variable.
            more, settings = ["--threads=1"], {**settings, "SLURM_CPUS_ON_NODE": "1"}
            if not (how.start_from or is_first):
                shutil.copyfile(emptied, built)
                entries, _ = read_chain(ledger.read_lines(home.ledger))
                untouched = reuse.UNCHANGING if how.unsealed else reuse.untouched_nodes(home, entries, entries)
                more += ["--exclude", *untouched, *["--indirect-selection=empty"] * (not how.selection)]
        with sharing_parse(shared / "parse", home.target / dbt.PARSED.name):
            failures = run_child(home, settings, replace(how, selection=[*how.selection, *more]))
        if is_first and not failures and (home.target / "manifest.json").exists():
            _keep_emptied(home, built, emptied)
        return failures

    def popen(command, **options):
        return Forked(child.main, command[command.index(child.__name__) + 1 :], **options)

    patch.setattr(dbt, "_run_child", run)
    patch.setattr(dbt, "build_scratch", partial(_build_scratch_once, dbt.build_scratch, shared))
    patch.setattr(dbt, "subprocess", SimpleNamespace(**vars(subprocess) | {"Popen": popen}))
