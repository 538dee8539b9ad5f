"""A quick way to put a home through dbt's own compiled SQL, without starting dbt."""

import json
import shutil
from contextlib import chdir
from graphlib import TopologicalSorter

import duckdb

from rulebook.build.inputs import ledger_table
from rulebook.build.reuse import UNCHANGING


def nodes_of(home):
    return json.loads((home.target / "manifest.json").read_text())["nodes"]


def nodes_run(home):
    return {result["unique_id"] for result in json.loads((home.target / "run_results.json").read_text())["results"]}


def left_out(nodes, selectors):
    """The nodes that dbt's selectors name."""

    def names(node):
        kinds = [f"config.materialized:{node['config']['materialized']}", f"resource_type:{node['resource_type']}"]
        return {node["name"], *kinds, *(f"tag:{tag}" for tag in node["tags"])}

    return {key for key, node in nodes.items() if node["resource_type"] != "test" and names(node) & set(selectors)}


def table_of(node):
    """The table that holds a model's rows, if it has one."""
    names = {"plain_table": f"{node['schema']}.{node['name']}", "macro_table": f"main._rulebook_{node['name']}"}
    return names.get(node["config"]["materialized"])


def _ancestors(nodes, names, with_gate):
    graph, waiting = {}, [f"model.rulebook.{name}" for name in names]
    while waiting:
        if (name := waiting.pop()) in nodes and name not in graph and (with_gate or nodes[name]["schema"] != "gate"):
            graph[name] = nodes[name]["depends_on"].get("nodes", [])
            waiting += graph[name]
    return [nodes[name] for name in TopologicalSorter(graph).static_order() if name in graph]


def replay(built, home, models, is_thorough=False):
    """Give `home` a warehouse in which these models are its own. `built` is a home built FROM_NOTHING.

    Only a thorough replay runs the gate's models, and those that hold no entry.
    """
    nodes = nodes_of(built)
    skipped = () if is_thorough else left_out(nodes, UNCHANGING)
    shutil.copyfile(built.warehouse, home.warehouse)
    with chdir(home.root), duckdb.connect(home.warehouse) as connection:
        connection.register("entries", ledger_table(connection))
        connection.execute("create or replace table staging.stg_ledger as from entries")
        for node in _ancestors(nodes, models, with_gate=is_thorough):
            if node["unique_id"] not in skipped and (table := table_of(node)):
                sql = (built.target / "compiled/rulebook" / node["original_file_path"]).read_text()
                connection.execute(f"create or replace table {table} as ({sql}\n)")
