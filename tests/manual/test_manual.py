"""The docs cannot drift: their examples run, and whatever exists is in them."""

import doctest
import re
import shlex
from contextlib import chdir

import click
import pytest
import yaml

import generate
import make_reference_seeds
from rulebook.base.declaration import rule_tables
from rulebook.base.project import PROJECT
from rulebook.checks.catalogue import check_names
from rulebook.cli.main import COMMANDS, main

PAGES = {
    str(path.relative_to(PROJECT)): path.read_text() for path in [PROJECT / "README.md", *PROJECT.glob("docs/*.md")]
}
RECIPES = re.findall(
    r"## ([^\n]+)\n(?:(?!\n## ).)*?```sql\n(.*?)```\s+```text\n(.*?)```", PAGES["docs/cookbook.md"], re.S
)


def dictionary():
    """The page, with the columns that it gives as a pattern spelled out for each topic."""
    page = PAGES["docs/data-dictionary.md"]
    topics = re.findall(r"`(\w+)`", re.search(r"these topics: (.*?)\.", page)[1])
    page = re.sub(r".*<topic>.*\n", lambda line: "".join(line[0].replace("<topic>", topic) for topic in topics), page)
    return page.replace("is_tick_certain", "is_book_tick_certain")


def assert_shows(shown, printed):
    assert doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE), (
        printed
    )


@pytest.mark.parametrize(
    "page",
    [
        "README.md",
        pytest.param("docs/audits.md", marks=pytest.mark.slow),
        "docs/time-rules.md",
        "docs/product-rules.md",
        "docs/checking-trades.md",
        "docs/days.md",
        "docs/changes.md",
        pytest.param("docs/tutorials.md", marks=pytest.mark.slow),
    ],
)
def test_each_console_example_prints_what_the_page_shows(cli, shipped_copy, tmp_path, page):
    blocks = "".join(re.findall(r"```console\n(.*?)```", PAGES[page], re.S))
    steps = re.findall(r"^\$ ((?:[^\n\"]|\"[^\"]*\")+)\n((?:(?!\$ ).*\n)*)", blocks, re.M)
    assert steps
    for command, shown in steps:
        program, *arguments = shlex.split(command)
        if program == "cat" and not (tmp_path / arguments[0]).exists():
            (tmp_path / arguments[0]).write_text(shown)
        elif program == "cat":
            assert_shows(shown, (tmp_path / arguments[0]).read_text())
        else:
            with chdir(tmp_path):
                assert_shows(shown, cli(shipped_copy, *arguments).stdout)


@pytest.mark.parametrize(("question", "sql", "shown"), RECIPES, ids=range(len(RECIPES)))
def test_each_cookbook_query_gives_its_answer(cli, shipped, question, sql, shown):
    assert len(RECIPES) >= 12
    assert_shows(shown, cli(shipped, "sql", sql).stdout)


def test_the_python_example_runs(shipped, monkeypatch):
    monkeypatch.setenv("RULEBOOK_HOME", str(shipped.root))
    outcome = doctest.testfile(str(PROJECT / "docs/own-tools.md"), module_relative=False)
    assert outcome.attempted and not outcome.failed


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_and_flag_is_documented_and_has_an_example(name):
    command = main.get_command(click.Context(main), name)
    usages = " ".join(line for line in PAGES["docs/commands.md"].splitlines() if re.match(rf"\| `{name}\b", line))
    assert usages and f"rulebook {name}" in command.help.replace("--home rules ", "")
    for option in command.params:
        assert isinstance(option, click.Argument) or option.opts[0] in usages


def test_every_macro_is_documented_with_its_parameters(book):
    macros = book.rows(
        "select function_name, parameters from duckdb_functions() where database_name = 'warehouse'"
    ).data
    page = re.sub(r" := [^,)]+|\"", "", PAGES["docs/sql.md"])
    assert len(macros) > len(rule_tables())
    for name, parameters in macros:
        name = "<table>_as_of" if name.removesuffix("_as_of") in rule_tables() else name
        assert f"`{name}({', '.join(parameters)})`" in page


def test_every_column_of_a_table_macro_is_documented(book):
    words = set(re.findall(r"`(\w+)`", PAGES["docs/sql.md"] + dictionary()))
    for name, parameters in book.rows(
        "select function_name, parameters from duckdb_functions() "
        "where database_name = 'warehouse' and function_type = 'table_macro'"
    ).data:
        if name not in ("product_periods", "measure_trades", "judge_trades"):
            arguments = ", ".join(
                "['']" if p in ("of_keys", "of_fields", "of_products", "of_families") else "null::varchar"
                for p in parameters
            )
            assert set(book.rows(f"from {name}({arguments}) limit 0").columns) <= words, name


def test_every_column_of_every_table_is_documented(book):
    page = dictionary()
    sections = dict(re.findall(r"^##+ `?([\w ]+)`?\n(.*?)(?=^#|\Z)", page, re.M | re.S))
    explained = re.findall(r"^- `(\w+)`", sections["Version columns"] + sections["Shared columns"], re.M)
    for table, column in book.rows(
        "select table_name, column_name from information_schema.columns where table_schema = 'main' "
        "and table_catalog = 'warehouse' and not starts_with(table_name, '_rulebook_')"
    ).data:
        name = table.removesuffix("_history")
        section = sections.get(table) or sections.get(name) or sections[f"{name}_history"]
        if name in rule_tables() or "[version columns]" in section:
            section += sections["Version columns"]
        # Today's rows have is_date_certain in place of certain_from, which the SQL reference says.
        is_named = f"`{column}`" in section or (table in rule_tables() and column == "is_date_certain")
        assert f"- `{column}`" in section or (is_named and column in explained), (table, column)


def test_every_check_is_documented():
    assert all(f"`{name}`" in PAGES["docs/checks.md"] for name in check_names())


def test_every_dbt_model_and_macro_has_a_description():
    described = [
        yaml.safe_load(path.read_text())
        for folder in ("models", "macros")
        for path in PROJECT.glob(f"{folder}/**/*.yml")
    ]
    names = {
        item["name"]
        for file in described
        for kind in ("models", "macros")
        for item in file.get(kind, [])
        if item["description"]
    }
    models = {path.stem for path in PROJECT.glob("models/**/*") if path.suffix in (".sql", ".py")}
    macros = {name for path in PROJECT.glob("macros/*.sql") for name in re.findall(r"{% macro (\w+)", path.read_text())}
    assert names == models | macros


def test_generated_files_are_current():
    for path, text in (*generate.generated(), *make_reference_seeds.seeds()):
        assert (PROJECT / path).read_text() == text, f"Run `make generate` to update {path}."


def test_the_audit_pages_picture_is_what_history_draws(cli, shipped, tmp_path):
    cli(shipped, "history", "CH12", "--table", "allocation_schemes", "--plot", tmp_path / "ch12.svg")
    assert (tmp_path / "ch12.svg").read_text() == (PROJECT / "docs/ch12.svg").read_text()


def test_the_shipped_row_counts_are_those_in_the_docs():
    counted = re.findall(r"^\| `([\w-]+)` \| `(\w+)` \|.*?\| (\d+) \|", PAGES["docs/shipped-data.md"], re.M)
    sealed = PROJECT.glob("seeds/releases/*/*.csv")
    assert {(path.parent.name, path.stem, str(len(path.read_text().splitlines()) - 1)) for path in sealed} >= set(
        counted
    )
    assert len(counted) == 26


def test_every_link_between_pages_leads_somewhere():
    for page, text in PAGES.items():
        for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
            path = (PROJECT / page).parent / target if target else PROJECT / page
            assert path.exists(), f"{page} links to {target}"
            headings = re.findall(r"^#+ (.*)", path.read_text(), re.M) if anchor else [""]
            assert anchor in [re.sub(r"[^\w-]", "", h.lower().replace(" ", "-")) for h in headings], f"{page}: {anchor}"
    assert all(f"]({page})" in PAGES["README.md"] for page in PAGES if page != "README.md")


def test_every_table_has_a_row_of_headings():
    """Markdown shows one that has none as a paragraph."""
    assert [page for page, text in PAGES.items() if re.search(r"\n\n\|-", text)] == []
