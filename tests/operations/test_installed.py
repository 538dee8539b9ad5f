"""The wheel, installed outside the checkout, and a checkout that has gained a rule table."""

import os
import pickle
import re
import shutil
import subprocess
import sys
import venv
from functools import partial
from importlib.metadata import requires, version
from pathlib import Path
from types import SimpleNamespace

import click
import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import browsing
from drafting import snapshot, write_draft
from rulebook import __version__
from rulebook.base.home import Home
from rulebook.base.project import PROJECT
from rulebook.build import runtime
from rulebook.ledger.shipped import SHIPPED_COUNT

browser, page = browsing.browser, browsing.page


def succeed(*command, cwd, **environment):
    done = subprocess.run(command, cwd=cwd, env=os.environ | environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def pins(*files):
    lines = [line for name in files for line in (PROJECT / "requirements" / name).read_text().splitlines()]
    listed = [Requirement(line) for line in lines if not line.startswith("#")]
    return {canonicalize_name(pin.name): pin for pin in listed if not pin.marker or pin.marker.evaluate()}


@pytest.mark.parametrize(("files", "extra"), [(["main.txt"], ""), (["main.txt", "dev.txt"], "dev")])
def test_the_pins_name_every_package_that_is_needed_on_this_python(files, extra):
    pinned, seen, waiting = pins(*files), set(), [("rulebook", extra)]
    while waiting:
        seen.add(wanted := waiting.pop())
        for need in map(Requirement, requires(wanted[0]) or []):
            if not need.marker or need.marker.evaluate({"extra": wanted[1]}):
                name = canonicalize_name(need.name)
                # Python 3.11 brings setuptools along.
                assert name in pinned or (name, sys.version_info[:2]) == ("setuptools", (3, 11)), (wanted, name)
                assert name == "mashumaro" or need.specifier.contains(version(name), prereleases=True), (wanted, need)
                waiting += {(name, extra) for extra in ("", *need.extras)} - seen
    assert len(seen) > 50


@pytest.mark.parametrize(
    ("python", "mashumaro", "can_run"), [(13, "3.14", True), (14, "3.14", False), (14, "3.17", True)]
)
def test_dbts_own_mashumaro_on_python_3_14_is_named_with_its_remedy(
    cli, tmp_path, monkeypatch, python, mashumaro, can_run
):
    monkeypatch.setattr(runtime, "sys", SimpleNamespace(version_info=(3, python, 0), executable="/my env/python"))
    monkeypatch.setattr(runtime, "version", lambda _: mashumaro)
    remedy = "'/my env/python' -m pip install --no-deps mashumaro==3.17"
    made = cli(home := Home.at(tmp_path / "home"), "init", "--empty")
    assert made.exit_code == 0 and (remedy not in made.stderr) == can_run
    if not can_run:
        refused = cli(home, "build")
        assert refused.exit_code == 2 and remedy in refused.stderr and "Starting dbt" not in refused.stderr
        assert 'mashumaro==3.17; python_version >= "3.14"' in (PROJECT / "requirements/main.txt").read_text()


def test_make_refuses_another_python_before_it_downloads_anything(tmp_path):
    for name in ("Makefile", "pyproject.toml", "requirements/main.txt"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        shutil.copy(PROJECT / name, tmp_path / name)
    (tmp_path / "sitecustomize.py").write_text("import sys; sys.version_info = (3, 10, 0)")
    command = ["make", "build", f"PYTHON=PYTHONPATH={tmp_path} {sys.executable}", "PIP=false"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode and "this is 3.10" in done.stderr and not (tmp_path / ".venv").exists()


def declare_more(checkout):
    tables = (PROJECT / "declarations/rule_tables.yml").read_text()
    tables = tables.replace(" max_term_years]", " max_term_years, settlement_type]")
    tables += "  fees: {title: Fees, annex: Annex Z, key: [group_id], values: [currency]}\n"
    tables += "  margins: {title: Margins, annex: Annex Y, key: [product_id], values: [margin_share]}\n"
    (checkout / "declarations/rule_tables.yml").write_text(tables)
    added = "  settlement: {type: text, meaning: How it settles., from: [annex.settlement_type]}\n"
    added += "  fee_currency: {type: code, meaning: What fees are paid in., from: [fees.currency]}\n"
    added += "  margin: {type: price, meaning: The share of margin., from: [margins.margin_share]}\n"
    added += "  delivery_days: {type: count, meaning: The days from the last trade to delivery.}\n"
    rules = (PROJECT / "declarations/rules.yml").read_text().replace("\nrules:\n", f"\nrules:\n{added}")
    (checkout / "declarations/rules.yml").write_text(rules)
    for name in ("fees", "margins"):
        (checkout / f"models/staging/stg_{name}.sql").write_text(f"{{{{ stage_rule_table('{name}') }}}}")
        (checkout / f"models/marts/history/{name}_history.sql").write_text(f"{{{{ rule_history('{name}') }}}}")
    succeed(sys.executable, "scripts/generate.py", cwd=checkout, PYTHONPATH=str(checkout / "src"))


def installed_run(home, program, *arguments, **environment):
    return succeed(home.root.parent / "env/bin" / program, *arguments, cwd=home.root, **environment)


@pytest.fixture(scope="module")
def installed(shared_home):
    """A home that the wheel of a checkout built, once that checkout had gained two tables, a column and four rules."""

    def prepare(home):
        folder = home.root.parent
        ignored = shutil.ignore_patterns(".*", "__pycache__", "target", "logs", "*.duckdb", "dbt_packages")
        declare_more(checkout := shutil.copytree(PROJECT, folder / "checkout", ignore=ignored))
        succeed(sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", folder, cwd=checkout)
        shutil.rmtree(checkout)
        venv.create(folder / "env")
        (site,) = folder.glob("env/lib/*/site-packages")
        install = [
            "-m",
            "pip",
            "--python",
            folder / "env/bin/python",
            "install",
            "--no-deps",
            "--no-index",
            "--compile",
        ]
        succeed(sys.executable, *install, *folder.glob("*.whl"), cwd=folder)
        # Our dependencies are borrowed, to stay off the network. The link to the checkout is not among them.
        (site / "dependencies.pth").write_text(str(Path(click.__file__).parents[1]))
        (folder / "as installed").write_bytes(pickle.dumps(snapshot(site)))
        new_tables = {"fees": "group_id,currency\nUS01,USD", "margins": "product_id,margin_share\nHNK,0.2"}
        new_tables["product_facts"] = "product_id,rule,value\nFGBL,delivery_days,2"
        new_tables["dividend_futures"] = "product_id,settlement_type,change\nNEW,cash,amended"
        draft = write_draft(folder / "draft", **new_tables)
        home.root.mkdir()
        for arguments in (["init"], ["record", draft, "--id", "fees", "--effective", "2025-01-06"], ["build"]):
            installed_run(home, "rulebook", *arguments)

    return shared_home("installed", prepare)


def test_the_wheel_works_anywhere_and_writes_nothing_into_site_packages(installed, tmp_path):
    rulebook = partial(installed_run, installed, "rulebook")
    (site,) = installed.root.parent.glob("env/lib/*/site-packages")
    where = installed_run(installed, "python", "-c", "import rulebook.base.project as p; print(p.PROJECT)")
    assert where.startswith(str(site)) and rulebook("--version") == f"rulebook {__version__}\n"
    assert f"releases: {SHIPPED_COUNT + 1}" in rulebook("build")
    assert "US01" in rulebook("show", "AAPG")
    rulebook("audit", "--on", "2024-03-25", "--out", tmp_path / "pack")
    assert "AAPG" in (tmp_path / "pack/report.html").read_text()
    assert rulebook(_RULEBOOK_COMPLETE="bash_complete", COMP_WORDS="rulebook aud", COMP_CWORD="1") == "plain,audit\n"
    assert snapshot(site) == pickle.loads((installed.root.parent / "as installed").read_bytes())


def test_a_new_rule_table_column_or_rule_needs_only_its_declaration(installed, tmp_path, page):
    rulebook = partial(installed_run, installed, "rulebook")

    def sql(query):
        return rulebook("sql", query, "--format", "csv").splitlines()

    assert sql("select currency from fees") == ["currency", "USD"]
    assert sql("select value, release_id from rule_values where rule = 'settlement'")[1:] == ["cash,fees"]
    new_rules = "select rule, value, source from rule_values where (product_id, rule) in "
    new_rules += "(('AAPG', 'fee_currency'), ('HNK', 'margin')) order by rule"
    assert sql(new_rules)[1:] == ["fee_currency,USD,fees", "margin,0.2,margins"]
    for table, column in {
        "product_rules": "settlement",
        "dividend_futures": "settlement_type",
        "dividend_futures_history": "settlement_type",
        "products_history": "settlement_type",
        "products_as_of(now())": "settlement_type",
    }.items():
        assert sql(f"select {column} from {table} where product_id = 'NEW'") == [column, "cash"]

    assert re.search(r"delivery_days +2 +fees", rulebook("show", "FGBL"))
    at_a_terminal = "import sys; sys.stdout.isatty = lambda: True; from rulebook.cli.main import main; main()"
    card = installed_run(installed, "python", "-c", at_a_terminal, "show", "FGBL")
    assert re.search(r"Other rules\n +delivery days +2 +fees", card)
    rulebook("explore", "--out", tmp_path / "explorer.html")
    page.goto(f"{(tmp_path / 'explorer.html').as_uri()}#key=FGBL")
    assert page.inner_text("[data-rule=delivery_days]").split("\t")[:2] == ["Delivery days", "2"]
