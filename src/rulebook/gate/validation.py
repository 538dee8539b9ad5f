"""Run the suites with Great Expectations, and turn the rows that they reject into results."""

import os
import shutil
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa

from rulebook.errors import CheckError
from rulebook.gate.checks import suites
from rulebook.gate.suite import Check, Suite
from rulebook.home import Home
from rulebook.intake.numbers import plain

os.environ["GX_ANALYTICS_ENABLED"] = "false"

import great_expectations as gx
from great_expectations.data_context.types.base import (
    DataContextConfig,
    InMemoryStoreBackendDefaults,
    ProgressBarsConfig,
)

_TEXT_COLUMNS = ("check_name", "severity", "subject", "product_id", "rule_table", "release_id", "cause")
RESULT_COLUMNS = (*_TEXT_COLUMNS, "valid_from", "valid_to")


def judge_in_dbt(suites: Mapping[str, Any], version_counts: Any, **references: Any) -> pa.Table:
    """`judge` for DuckDB relations. A broken suite comes back in a `problem` column, which a hook raises."""
    # pandas has no infinite date.
    dates_as_text = "* replace (valid_from::varchar as valid_from, valid_to::varchar as valid_to)"
    frames = {name: relation.project(dates_as_text) for name, relation in suites.items()}
    try:
        results = judge(
            {name: relation.df for name, relation in frames.items()},
            dict(version_counts.fetchall()),
            {name: [row[0] for row in relation.fetchall()] for name, relation in references.items()},
            Home.at(".").data_docs.parent,
        )
    except CheckError as error:
        results = [{"problem": str(error)}]
    return pa.Table.from_pylist(results, pa.schema([(c, pa.string()) for c in (*RESULT_COLUMNS, "problem")]))


def judge(
    frames: Mapping[str, Any],
    version_counts: Mapping[str, int],
    references: Mapping[str, list[str]],
    docs: Path,
) -> list[dict[str, Any]]:
    """Run every suite, and write Data Docs to `docs`. Raises CheckError if a suite could not judge its table.

    `frames` has a function for each suite that loads its pandas frame, so that one is in memory at a time.
    """
    results: list[dict[str, Any]] = []
    with _documented_context(docs) as context:
        source = context.data_sources.add_pandas("rulebook")
        for name, suite in suites().items():
            if name not in frames:
                raise CheckError(f"The suite {name} saw no table.")
            frame = frames[name]()
            for column, (source_column, derive) in suite.derived.items():
                frame[column] = frame[source_column].map(derive, na_action="ignore")
            least_rows = sum(version_counts.get(table, 0) for table in suite.covers)
            validation = gx.ValidationDefinition(
                name=name,
                data=source.add_dataframe_asset(name).add_batch_definition_whole_dataframe(name),
                suite=context.suites.add(_expectations(name, suite, least_rows, references)),
            )
            outcome = context.validation_definitions.add(validation).run(
                batch_parameters={"dataframe": frame},
                result_format={"result_format": "COMPLETE", "return_unexpected_index_query": False},
            )
            results += _rejections(name, suite, frame, outcome.results)
    return results


@contextmanager
def _documented_context(docs: Path) -> Iterator[Any]:
    # Great Expectations would read a dollar sign in the home's path as a variable, so it writes elsewhere.
    with tempfile.TemporaryDirectory(prefix="rulebook-") as folder:
        context = _context(folder)
        try:
            yield context
        finally:
            context.build_data_docs()
            shutil.rmtree(docs, ignore_errors=True)
            shutil.copytree(folder, docs)
            docs.chmod(docs.parent.stat().st_mode)


def _context(docs: str) -> Any:
    site = {
        "class_name": "SiteBuilder",
        "show_how_to_buttons": False,
        "store_backend": {"class_name": "TupleFilesystemStoreBackend", "base_directory": docs},
        "site_index_builder": {"class_name": "DefaultSiteIndexBuilder"},
    }
    config = DataContextConfig(
        store_backend_defaults=InMemoryStoreBackendDefaults(),
        data_docs_sites={"gate": site},
        analytics_enabled=False,
        progress_bars=ProgressBarsConfig(globally=False),
    )
    return gx.get_context(project_config=config, mode="ephemeral")


def _expectations(name: str, suite: Suite, least_rows: int, references: Mapping[str, list[str]]) -> Any:
    # Value expectations pass on an empty table, so the first expectation is that the table is all there.
    expectations = [gx.expectations.ExpectTableRowCountToBeBetween(min_value=least_rows)]
    for index, check in enumerate(suite.checks):
        arguments = dict(check.arguments, meta={"check_name": check.name, "index": index})
        if check.reference:
            arguments["value_set"] = references[check.reference]
            arguments["description"] = f"{check.name}: every value is in the list of {check.reference}"
        severity = "warning" if check.severity == "warning" else "critical"
        expectations.append(getattr(gx.expectations, check.expectation)(severity=severity, **arguments))
    return gx.ExpectationSuite(name=name, expectations=expectations)


def _rejections(name: str, suite: Suite, frame: pd.DataFrame, outcomes: list[Any]) -> Iterator[dict[str, Any]]:
    if len(outcomes) != len(suite.checks) + 1:
        raise CheckError(f"The suite {name} did not run all of its expectations.")
    for outcome in outcomes:
        if outcome.success:
            continue
        index = (outcome.expectation_config.meta or {}).get("index")
        if index is None:
            raise CheckError(f"The suite {name} did not see all of its table: it got {len(frame)} rows.")
        rejected = outcome.result.get("unexpected_index_list")
        # A crash looks like any failure, except that it has no rows to show.
        if not rejected or len(rejected) != outcome.result.get("unexpected_count"):
            raise CheckError(f"The suite {name} crashed in {suite.checks[index].name}: {_crash(outcome)}")
        for row in frame.loc[rejected].to_dict("records"):
            yield _result(suite.checks[index], row)


def _crash(outcome: Any) -> str:
    details = [outcome.exception_info, *outcome.exception_info.values()]
    messages = (detail.get("exception_message") for detail in details if hasattr(detail, "get"))
    return next(filter(None, messages), "it gave no cause")


def _result(check: Check, row: dict[str, Any]) -> dict[str, Any]:
    cells = {
        name: None if pd.isna(value) else plain(Decimal(str(value))) if isinstance(value, float) else value
        for name, value in row.items()
    }
    return {
        **{name: cells.get(name) for name in RESULT_COLUMNS},
        "check_name": check.name,
        "severity": check.severity,
        "subject": cells[check.subject],
        "cause": check.cause.format_map(cells),
    }
