"""Write the files that follow from the declaration: dbt's macro of it, sources and contracts, and the data dictionary."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

import yaml

from rulebook.base.declaration import RuleTable, declarations, declared, rule_tables
from rulebook.base.project import PROJECT

MART_YAML = [PROJECT / f"models/marts/{name}/_{name}.yml" for name in ("rules", "days", "history", "audit")]
NOTICE = "Written by scripts/generate.py from declarations/ and the models' YAML. Run `make generate`."
# The columns of product_rules that are no declared rule and no citation, each with its type and its docs block.
OTHER_COLUMNS = [
    ("delisted_on", "date", ""),
    ("has_thresholds", "boolean", ""),
    ("has_signed_prices", "boolean", ""),
    ("has_block_ranks", "boolean", ""),
    ("has_max_term", "boolean", ""),
    ("country", "varchar", "group_country"),
    ("follows_closures", "boolean", ""),
    ("home_country", "varchar", ""),
    ("last_day_rule", "varchar", ""),
    ("last_day_margin", "integer", ""),
    ("may_have_weeklies", "boolean", ""),
    ("is_start_all_year", "boolean", ""),
    ("is_off_book_start_all_year", "boolean", "is_start_all_year"),
    ("tick_bands_id", "bigint", ""),
    ("block_bands_id", "bigint", ""),
    ("base_tick_source", "varchar", ""),
]


def _dump(document: dict[str, Any]) -> str:
    return f"# {NOTICE}\n" + yaml.safe_dump(document, sort_keys=False, default_flow_style=None, width=200)


def _about(table: RuleTable) -> str:
    return f"{table.title} ({table.annex})"


def macro() -> str:
    """dbt 1.11 reads variables from dbt_project.yml alone, so it gets the declarations as a macro."""
    lines = [f"{{# {NOTICE} #}}", "{% macro declaration(part) %}{{ return({"]
    for name, part in declarations().items():
        lines += [f"{name!r}: {{", *(f"    {key!r}: {entry!r}," for key, entry in part.items()), "},"]
    return "\n".join([*lines, "}[part]) }}{% endmacro %}\n"])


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


def _column(name: str, sql_type: str, block: str = "") -> dict[str, str]:
    return {"name": name, "data_type": sql_type, "description": f'{{{{ doc("{block or name}") }}}}'}


def _model(name: str, description: str, types: dict[str, str]) -> dict[str, Any]:
    columns = types | declared()["version_columns"]
    return {"name": name, "description": description, "columns": [_column(*column) for column in columns.items()]}


def _typed(table: RuleTable) -> dict[str, str]:
    return {name: table.columns[name].sql_type for name in (*table.key, *table.values)}


def contracts() -> str:
    models = []
    of_products: dict[str, str] = {}
    for table in rule_tables().values():
        description = f"{_about(table)}: one row per version of `{', '.join(table.key)}`."
        models.append(_model(f"{table.name}_history", description, _typed(table)))
        if table.product_type:
            of_products |= _typed(table)
    of_products |= {"product_type": "varchar", "rule_table": "varchar", "has_trading_group": "boolean"}
    description = "One row per version of a product of any annex."
    return _dump({"models": [*models, _model("products_history", description, of_products)]})


def _product_rules_columns() -> Iterator[dict[str, str]]:
    yield _column("product_id", "varchar")
    for name, rule in declared()["rules"].items():
        if rule["type"] != "bands" and "is_internal" not in rule:
            sql_type = declared()["column_types"].get(rule["type"], rule["type"])
            yield {"name": name, "data_type": sql_type, "description": rule["meaning"]}
    yield from (_column(*column) for column in OTHER_COLUMNS)
    for name in declared()["citations"]:
        yield from (_column(f"{name}_{part}", "varchar", f"rule_{part}") for part in ("release_id", "source", "doubt"))
        yield _column(f"{name}_other_release_id", "varchar", "other_release_id")
        yield _column(f"is_{'book_tick' if name == 'tick' else name}_certain", "boolean", "is_rule_certain")
    for name in ("valid_from", "valid_to", "known_from", "known_to"):
        yield _column(name, declared()["version_columns"][name])


def product_rules() -> str:
    model = {
        "name": "product_rules_history",
        "description": "One row per product and rectangle of the two times, with the rules of `rule_values_history` "
        "side by side. A rule that is contested or not on record is null.",
        "data_tests": [{"versions_never_overlap": {"arguments": {"key": ["product_id"]}}}],
        "columns": list(_product_rules_columns()),
    }
    return _dump({"models": [model]})


def dictionary() -> str:
    blocks = "".join(path.read_text() for path in PROJECT.glob("models/**/_columns.md"))
    meanings = dict(re.findall(r"{% docs (\w+) %}(.*?){% enddocs %}", blocks))

    def rows(columns: Iterable[tuple[str, str, str]]) -> str:
        lines = (f"| `{name}` | {sql_type} | {meanings.get(text, text)} |\n" for name, sql_type, text in columns)
        return "| column | type | meaning |\n|---|---|---|\n" + "".join(lines)

    shared = declared()["version_columns"]
    parts = [
        f"# Data dictionary\n\n<!-- {NOTICE} -->\n",
        "Every table and view in schema `main`. The [SQL reference](sql.md) has the macros. A table whose name starts "
        "with `_rulebook_` is what the macros read, and is internal.\n",
        f"## Version columns\n\n{rows((name, sql_type, name) for name, sql_type in shared.items())}",
    ]
    written = (path.read_text() for path in MART_YAML)
    for model in (
        model for text in (contracts(), product_rules(), *written) for model in yaml.safe_load(text)["models"]
    ):
        columns = {
            c["name"]: (c["name"], c["data_type"], re.sub(r'{{ doc\("(\w+)"\) }}', r"\1", c["description"]))
            for c in model["columns"]
        }
        description = model["description"]
        if shared.keys() <= columns.keys():
            columns = {name: column for name, column in columns.items() if name not in shared}
            description += " It also has the [version columns](#version-columns)."
        if (view := model["name"].removesuffix("_history")) in (*rule_tables(), "product_rules"):
            description += f" The view `{view}` has [today's rows](sql.md#tables-as-of-a-day)."
        parts.append(f"## `{model['name']}`\n\n{description}\n\n{rows(columns.values())}")
    return "\n".join(parts)


def generated() -> Iterator[tuple[str, str]]:
    yield "macros/declaration.sql", macro()
    yield "models/staging/_rule_tables.yml", staging()
    yield "models/marts/history/_rule_tables.yml", contracts()
    yield "models/marts/rules/_product_rules.yml", product_rules()
    yield "docs/data-dictionary.md", dictionary()


if __name__ == "__main__":
    for path, text in generated():
        (PROJECT / path).write_text(text)
