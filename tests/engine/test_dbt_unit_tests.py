"""dbt's unit tests run here, and in no user's build."""

import json
import os
import subprocess
import sys
from pathlib import Path

from rulebook.base.project import PROJECT


def unit_tests(home):
    results = json.loads((home.target / "run_results.json").read_text())["results"]
    return [result["status"] for result in results if result["unique_id"].startswith("unit_test.")]


def test_every_unit_test_passes_and_a_build_runs_none(shipped_copy):
    assert not unit_tests(shipped_copy)
    command = [Path(sys.executable).with_name("dbt"), "test", "--select", "test_type:unit"]
    command += ["--project-dir", PROJECT, "--profiles-dir", PROJECT]
    command += ["--target-path", shipped_copy.target, "--log-path", shipped_copy.target]
    environment = os.environ | {"RULEBOOK_UNIT_TESTS": "1", "DO_NOT_TRACK": "1"}
    done = subprocess.run(command, cwd=shipped_copy.root, env=environment, capture_output=True, text=True, check=False)
    written = sum(path.read_text().count("\n    model: ") for path in PROJECT.glob("models/unit_tests/*.yml"))
    assert written > 20 and unit_tests(shipped_copy) == ["pass"] * written, done.stdout
