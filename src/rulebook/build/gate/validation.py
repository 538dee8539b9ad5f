"""Run the suites with Great Expectations, and turn the rows that they reject into results."""

import shutil
from collections.abc import Iterator, Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any

import duckdb
import pandas as pd

from rulebook.base.errors import CheckError
from rulebook.build.gate.context import gx, new_context
from rulebook.build.gate.data_docs import Validation, write_data_docs
from rulebook.build.gate.finding import RESULT_COLUMNS, Finding
from rulebook.checks.catalogue import suites
from rulebook.checks.suite import Check, Suite
from rulebook.intake.numbers import plain

Results = list[dict[str, Any]]
References = Mapping[str, list[str]]

_CELLS_AT_ONCE = 200_000

# The suites run before SQL applies the waivers, so their results wait here until the findings are there.
_waiting: list[Validation] = []


def judge_files(
    files: Mapping[str, str], version_counts: Mapping[str, int], references: References, docs: Path
) -> Results:
    """Run each suite on its Parquet file. One that could not judge its table comes back as a `problem`."""
    shutil.rmtree(docs, ignore_errors=True)
    _waiting.clear()
    results: Results = []
    # The context saves its settings for each asset that it gains, so the suites share one.
    asset = new_context().data_sources.add_pandas("rulebook").add_dataframe_asset("gate")
    whole_frame = asset.add_batch_definition_whole_dataframe("whole")
    connection = duckdb.connect()
    try:
        for name, suite in suites().items():
            frame = _frame(connection, name, suite, files)
            least_rows = sum(version_counts.get(table, 0) for table in suite.covers)
            outcome = whole_frame.get_batch({"dataframe": frame}).validate(
                _expectations(name, suite, frame, least_rows, references),
                result_format={"result_format": "COMPLETE", "return_unexpected_index_query": False},
            )
            try:
                results += _rejections(name, suite, frame, outcome.results)
            finally:
                _waiting.append(_without_rows(outcome))
    except CheckError as error:
        # The build stops here, so nothing else would write the page that shows the broken suite.
        write_data_docs(_waiting, _unwaived(results), docs)
        return [{"problem": str(error)}]
    finally:
        connection.close()
    return results


def publish(findings: list[Finding], docs: Path) -> None:
    """Write Data Docs, if the suites have run in this process."""
    if _waiting:
        write_data_docs(_waiting, findings, docs)


def _frame(connection: duckdb.DuckDBPyConnection, name: str, suite: Suite, files: Mapping[str, str]) -> pd.DataFrame:
    if name not in files:
        raise CheckError(f"The suite {name} saw no table.")
    rows = connection.read_parquet(files[name])
    ((row_count,),) = rows.count("*").fetchall()
    # Each text is a Python object on its way into a frame, and takes several times the room that it does there.
    width = _CELLS_AT_ONCE // (row_count + 1) + 1
    groups = (rows.columns[start : start + width] for start in range(0, len(rows.columns), width))
    frame = pd.concat([rows.select(*columns).df() for columns in groups], axis="columns")
    for column, (source_column, derive) in suite.derived.items():
        frame[column] = frame[source_column].map(derive, na_action="ignore")
    return frame


def _unwaived(results: Results) -> set[Finding]:
    return {Finding(row["suite"], row["check_index"], row["severity"], row["cause"]) for row in results}


def _without_rows(outcome: Any) -> Validation:
    """Data Docs list the findings in place of the rejected values, so only the counts are kept."""
    for result in outcome.results:
        result.result = {name: value for name, value in result.result.items() if not isinstance(value, list)}
    return dict(outcome.to_json_dict())


def _expectations(name: str, suite: Suite, frame: pd.DataFrame, least_rows: int, references: References) -> Any:
    # Value expectations pass on an empty table, so the first expectation is that the table is all there.
    expectations = [gx.expectations.ExpectTableRowCountToBeBetween(min_value=least_rows)]
    for index, check in enumerate(suite.checks):
        arguments = dict(check.arguments, meta={"check_name": check.name, "index": index})
        if check.reference:
            # The set is copied hundreds of times, so it has only the codes that could match, and is never empty.
            listed, used = references[check.reference], set(frame.get(arguments["column"], ()))
            arguments["value_set"] = [code for code in listed if code in used] or listed[:1]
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
            yield _result(suite.checks[index], row) | {"suite": name, "check_index": index}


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
