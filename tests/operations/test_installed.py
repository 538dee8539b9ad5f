"""The wheel, installed outside the checkout, and a checkout that has gained a rule table."""

import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

import click
import pytest

from drafting import snapshot, write_draft
from rulebook import __version__
from rulebook.base.project import PROJECT


def succeed(*command, cwd, **environment):
    done = subprocess.run(command, cwd=cwd, env=os.environ | environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_the_wheel_works_anywhere_and_writes_nothing_into_site_packages(tmp_path):
    succeed(sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", tmp_path, cwd=PROJECT)
    venv.create(tmp_path / "env")
    (site,) = tmp_path.glob("env/lib/*/site-packages")
    install = ["-m", "pip", "--python", tmp_path / "env/bin/python", "install", "--no-deps", "--no-index"]
    succeed(sys.executable, *install, *tmp_path.glob("*.whl"), cwd=tmp_path)
    # Our dependencies are borrowed, to stay off the network. The link to the checkout is not among them.
    (site / "dependencies.pth").write_text(str(Path(click.__file__).parents[1]))
    (tmp_path / "home").mkdir()
    before = snapshot(site)

    def rulebook(*arguments, **environment):
        return succeed(tmp_path / "env/bin/rulebook", *arguments, cwd=tmp_path / "home", **environment)

    where = succeed(
        tmp_path / "env/bin/python", "-c", "import rulebook.base.project as p; print(p.PROJECT)", cwd=tmp_path
    )
    assert where.startswith(str(site)) and rulebook("--version") == f"rulebook {__version__}\n"
    rulebook("init")
    assert "releases: 45" in rulebook("build")
    assert "US01" in rulebook("show", "AAPG")
    rulebook("audit", "--on", "2024-03-25", "--out", "pack")
    assert "AAPG" in (tmp_path / "home/pack/report.html").read_text()
    assert rulebook(_RULEBOOK_COMPLETE="bash_complete", COMP_WORDS="rulebook aud", COMP_CWORD="1") == "plain,audit\n"
    assert snapshot(site) == before


@pytest.mark.slow
def test_a_new_rule_table_column_or_rule_needs_only_its_declaration(tmp_path):
    for name in ("src", "models", "macros", "seeds", "scripts", "docs", "tests/dbt"):
        shutil.copytree(PROJECT / name, tmp_path / name)
    shutil.copy(PROJECT / "profiles.yml", tmp_path)
    declaration = "\n    fees:\n      {title: Fees, annex: Annex Z, key: [group_id], values: [currency]}"
    project = (PROJECT / "dbt_project.yml").read_text().replace("  rule_tables:", f"  rule_tables:{declaration}")
    project = project.replace(" max_term_years]", " max_term_years, settlement_type]")
    rule = "    settlement: {type: text, meaning: How it settles., from: [annex.settlement_type]}\n"
    after_the_rules = "\n  # The columns of product_rules before its periods"
    project = project.replace(after_the_rules, f"{rule}{after_the_rules}")
    (tmp_path / "dbt_project.yml").write_text(project)
    (tmp_path / "models/staging/stg_fees.sql").write_text("{{ stage_rule_table('fees') }}")
    (tmp_path / "models/marts/history/fees_history.sql").write_text("{{ rule_history('fees') }}")
    settled = "product_id,settlement_type,change\nNEW,cash,amended"
    write_draft(tmp_path / "draft", fees="group_id,currency\nUS01,USD", dividend_futures=settled)

    def python(*arguments):
        return succeed(sys.executable, *arguments, cwd=tmp_path, PYTHONPATH=str(tmp_path / "src"), RULEBOOK_HOME="")

    python("scripts/generate.py")
    python("-m", "rulebook", "record", "draft", "--id", "fees", "--effective", "2025-01-06")
    python("-m", "rulebook", "build")

    def sql(query):
        return python("-m", "rulebook", "sql", query, "--format", "csv").splitlines()

    assert sql("select currency from fees") == ["currency", "USD"]
    assert sql("select value, release_id from rule_values where rule = 'settlement'")[1:] == ["cash,fees"]
    for table, column in {
        "product_rules": "settlement",
        "dividend_futures": "settlement_type",
        "dividend_futures_history": "settlement_type",
        "products_history": "settlement_type",
        "products_as_of(now())": "settlement_type",
    }.items():
        assert [line.rpartition(",")[2] for line in sql(f"from {table} where product_id = 'NEW'")] == [column, "cash"]
