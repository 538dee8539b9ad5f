"""dbt's unit tests run here, and in no user's build."""

import json

from rulebook.base.project import PROJECT


def unit_tests(target):
    results = json.loads((target / "run_results.json").read_text())["results"]
    return [result["status"] for result in results if result["unique_id"].startswith("unit_test.")]


def test_every_unit_test_passes_and_a_build_runs_none(plain_dbt, shipped_copy, tmp_path):
    assert not unit_tests(shipped_copy.target)
    done = plain_dbt(shipped_copy, "test", "--select", "test_type:unit", RULEBOOK_UNIT_TESTS="1")
    written = sum(path.read_text().count("\n    model: ") for path in PROJECT.glob("models/unit_tests/*.yml"))
    assert written > 20 and unit_tests(tmp_path / "plain") == ["pass"] * written, done.stdout
