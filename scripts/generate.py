"""Write the files that follow from the declaration: dbt's sources and contracts, and the data dictionary."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

import yaml

from rulebook.base.declaration import RuleTable, declared, rule_tables
from rulebook.base.project import PROJECT

MART_YAML = [PROJECT / f"models/marts/{name}/_{name}.yml" for name in ("rules", "history", "audit")]
NOTICE = "Written by scripts/generate.py from dbt_project.yml and the models' YAML. Run `make generate`."


def _dump(document: dict[str, Any]) -> str:
    return f"# {NOTICE}\n" + yaml.safe_dump(document, sort_keys=False, default_flow_style=None, width=200)


def _about(table: RuleTable) -> str:
    return f"{table.title} ({table.annex})"


def staging() -> str:
    tables = rule_tables().values()
    source = {
        "name": "releases",
        "description": "The sealed releases of the home that dbt runs in.",
        "config": {"meta": {"external_location": "seeds/releases/*/{name}.csv"}},
        "tables": [
            *({"name": table.name, "description": f"{_about(table)}."} for table in tables),
            {"name": "pull", "description": "The tables of a pull, each with its date."},
        ],
    }
    models = [{"name": f"stg_{t.name}", "description": f"{_about(t)}: each sealed line, typed."} for t in tables]
    return _dump({"sources": [source], "models": models})


def _model(name: str, description: str, columns: Iterable[tuple[str, str]]) -> dict[str, Any]:
    return {
        "name": name,
        "description": description,
        "columns": [
            {"name": column, "data_type": sql_type, "description": f'{{{{ doc("{column}") }}}}'}
            for column, sql_type in (*columns, *declared()["version_columns"].items())
        ],
    }


def _typed(table: RuleTable) -> dict[str, str]:
    return {name: table.columns[name].sql_type for name in (*table.key, *table.values)}


def contracts() -> str:
    models = []
    products: dict[str, str] = {}
    for table in rule_tables().values():
        description = f"{_about(table)}: one row per version of `{', '.join(table.key)}`."
        models.append(_model(f"{table.name}_history", description, _typed(table).items()))
        if table.product_type:
            products |= _typed(table)
    products |= {"product_type": "varchar", "rule_table": "varchar", "has_trading_group": "boolean"}
    models.append(_model("products_history", "One row per version of a product of any annex.", products.items()))
    return _dump({"models": models})


def dictionary() -> str:
    blocks = "".join(path.read_text() for path in PROJECT.glob("models/**/_columns.md"))
    meanings = dict(re.findall(r"{% docs (\w+) %}(.*?){% enddocs %}", blocks))

    def rows(columns: Iterable[tuple[str, str, str]]) -> str:
        lines = (f"| `{name}` | {sql_type} | {meanings[block]} |\n" for name, sql_type, block in columns)
        return "| column | type | meaning |\n|---|---|---|\n" + "".join(lines)

    shared = declared()["version_columns"]
    parts = [
        f"# Data dictionary\n\n<!-- {NOTICE} -->\n",
        "Every table and view in schema `main`. The [SQL reference](sql.md) has the macros. A table whose name starts "
        "with `_rulebook_` is what the macros read, and is internal.\n",
        f"## Version columns\n\n{rows((name, sql_type, name) for name, sql_type in shared.items())}",
    ]
    written = (path.read_text() for path in MART_YAML)
    for model in (model for text in (contracts(), *written) for model in yaml.safe_load(text)["models"]):
        columns = {c["name"]: (c["name"], c["data_type"], c["description"].split('"')[1]) for c in model["columns"]}
        description = model["description"]
        if shared.keys() <= columns.keys():
            columns = {name: column for name, column in columns.items() if name not in shared}
            description += " It also has the [version columns](#version-columns)."
        if (view := model["name"].removesuffix("_history")) in (*rule_tables(), "product_rules"):
            description += f" The view `{view}` has [today's rows](sql.md#tables-as-of-a-day)."
        parts.append(f"## `{model['name']}`\n\n{description}\n\n{rows(columns.values())}")
    return "\n".join(parts)


def generated() -> Iterator[tuple[str, str]]:
    yield "models/staging/_rule_tables.yml", staging()
    yield "models/marts/history/_rule_tables.yml", contracts()
    yield "docs/data-dictionary.md", dictionary()


if __name__ == "__main__":
    for path, text in generated():
        (PROJECT / path).write_text(text)
