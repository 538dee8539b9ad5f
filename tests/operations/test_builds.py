import json
import os
import subprocess

import pytest

from drafting import seal_text
from processes import BIN
from rulebook.api.reading import Rulebook
from rulebook.base.project import PROJECT
from rulebook.build import atomic, dbt, reuse
from rulebook.ledger.integrity import verify


class StartedError(Exception):
    """dbt would have run."""


@pytest.fixture
def without_dbt(monkeypatch):
    def refuse(*_, **__):
        raise StartedError

    monkeypatch.setattr(dbt, "run_dbt", refuse)


def test_a_build_with_nothing_new_does_not_start_dbt(cli, shipped_copy, without_dbt):
    summary = json.loads(cli(shipped_copy, "build", "--format", "json").stdout)
    assert (summary["status"], summary["releases"], summary["findings"]["errors"]) == (
        "up_to_date",
        len(verify(shipped_copy)),
        0,
    )
    assert (shipped_copy.target / "run_results.json").is_file() and shipped_copy.data_docs.is_file()


@pytest.mark.parametrize("change", ["force", "ledger", "waivers", "code", "warehouse"])
def test_anything_new_starts_dbt(shipped_copy, without_dbt, monkeypatch, change):
    home = shipped_copy
    {
        "force": lambda: None,
        "ledger": lambda: seal_text(home, "new", "2025-01-06", {"clauses": "clause_number\n1.1"}),
        "waivers": lambda: home.waivers.write_text(home.waivers.read_text().replace("NL01", "NL02")),
        "code": lambda: monkeypatch.setattr(reuse, "code_hash", lambda: "upgraded"),
        "warehouse": lambda: home.warehouse.write_bytes(b"damaged"),
    }[change]()
    with pytest.raises(StartedError):
        atomic.build(home, force=change == "force")


@pytest.mark.slow
def test_plain_dbt_builds_an_empty_home_documents_it_and_refuses_tampering(plain_dbt, empty, tmp_path):
    home = empty

    built = plain_dbt(home, "build")
    assert built.returncode == 0 and "WARNING" not in built.stdout, built.stdout
    assert home.data_docs.is_file()
    with Rulebook(home) as book:
        assert book.rows("select tick_size('AA', 1, '2024-01-01'), count(*) from rule_versions").data == [(None, 0)]
    assert plain_dbt(home, "docs", "generate").returncode == 0
    assert "model.rulebook.stock_options_history" in json.loads((tmp_path / "plain/catalog.json").read_text())["nodes"]

    (home.seeds / "releases/smuggled").mkdir()
    refused = plain_dbt(home, "build")
    assert refused.returncode == 1 and "smuggled has no ledger entry" in refused.stdout
    assert "Traceback" not in refused.stdout


def test_the_scheduled_build_is_quiet_on_success_and_loud_on_failure(shipped_copy):
    def scheduled():
        environment = {"PATH": os.defpath, "RULEBOOK": str(BIN / "rulebook")}
        command = [PROJECT / "scripts/scheduled-build.sh", shipped_copy.root]
        return subprocess.run(command, env=environment, cwd="/", capture_output=True, text=True)

    quiet = scheduled()
    assert (quiet.returncode, quiet.stdout, quiet.stderr) == (0, "", "")
    (shipped_copy.seeds / "releases/smuggled").mkdir()
    loud = scheduled()
    assert loud.returncode == 1 and "smuggled" in loud.stderr
    kept = (json.loads(path.read_text())["status"] for path in shipped_copy.root.glob("logs/builds/*/summary.json"))
    assert sorted(kept) == ["failed", "up_to_date"]
