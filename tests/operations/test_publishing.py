"""`publish`, against a real PostgreSQL server."""

import subprocess
import time
from uuid import uuid4

import psycopg
import pytest

import processes
from bench import postgres
from rulebook.answers.postgres.layout import relations_of
from rulebook.api.reading import Rulebook
from rulebook.base.project import PROJECT

pytestmark = pytest.mark.skipif(not postgres.INITDB, reason="PostgreSQL's server is not installed.")

COUNTS = "select (select head from rulebook.ledger_head), (select count(*) from rulebook.rule_values_history)"


@pytest.fixture(scope="module")
def address():
    with postgres.serve() as served:
        yield served


@pytest.fixture
def url(address, monkeypatch):
    """Of a new database."""
    monkeypatch.setenv("PGPASSWORD", postgres.PASSWORD)
    with psycopg.connect(f"postgresql://rules@{address}/postgres", autocommit=True) as connection:
        connection.execute(f"create database {(name := f'test_{uuid4().hex}')}")
    return f"postgresql://rules@{address}/{name}"


@pytest.fixture
def server(url):
    with psycopg.connect(url, autocommit=True) as connection:
        yield connection


@pytest.fixture
def publish(cli, url):
    def run(home, *options):
        done = cli(home, "publish", "--to", url, *options)
        assert done.exit_code == 0, done.stderr

    return run


@pytest.mark.parametrize("name", ["pulled", "scenario"])
def test_every_table_and_view_has_the_warehouses_rows_and_types(request, publish, server, name):
    home, schema = request.getfixturevalue(name), """Rules "of" O'Neil; 100%"""
    publish(home, "--schema", schema)
    server.execute("select set_config('search_path', quote_ident(%s), false)", [schema])
    with Rulebook(home) as book:
        names = [relation.name for relation in relations_of(book) if not relation.name.startswith(("_", "ledger_head"))]
        assert {"rule_values", "product_rules", "stock_options", "product_changes_history", "releases"} <= set(names)
        for table in names:
            ours, theirs = book.rows(f"from {table}"), server.execute(f"select * from {table}")
            assert [column.name for column in theirs.description] == ours.columns
            hashable = lambda rows: {tuple(tuple(v) if isinstance(v, list) else v for v in row) for row in rows}  # noqa: E731
            assert theirs.rowcount == len(ours.data) and hashable(theirs) == hashable(ours.data), table
        assert server.execute("select head from ledger_head").fetchall() == [(book.head,)]
        for day, known_at in (("2019-02-08", "2019-01-15 12:00+01"), ("2020-10-02", "2020-10-25 01:00+00")):
            plain = server.execute(
                "select product_id, rule, value from rule_values_history where daterange(valid_from, valid_to) @> "
                "%s::date and tstzrange(known_from, known_to) @> %s::timestamptz",
                [day, known_at],
            )
            as_of = book.rows("select product_id, rule, value from rule_values_as_of({}, {})", day, known_at)
            assert sorted(plain) == sorted(as_of.data)
    described = "select col_description('rule_values'::regclass, 3), obj_description('holidays'::regclass)"
    assert all(server.execute(described).fetchone())
    (index,) = server.execute("select indexdef from pg_indexes where tablename = 'rule_values_history'").fetchone()
    assert index.endswith("(product_id, rule, valid_from)")


def test_grants_views_and_an_open_reader_survive_and_an_older_table_gains_its_columns(
    publish, server, url, shipped, pulled
):
    publish(shipped)
    server.execute(
        f"create role {(role := f'analyst_{uuid4().hex}')}; grant select on rulebook.rule_values to {role};"
        "create view mine as select count(*) from rulebook.rule_values inner join rulebook.pulls on true;"
        "create table rulebook.notes as select 1 as kept; alter table rulebook.subjects drop column markets"
    )
    with psycopg.connect(url) as reader:
        reader.execute("set transaction isolation level repeatable read")
        old = reader.execute(COUNTS).fetchone()
        reader.execute("select * from rulebook.rule_values")
        publish(pulled)
        assert reader.execute(COUNTS).fetchone() == old != server.execute(COUNTS).fetchone()
    checks = f"select count > 0, has_table_privilege('{role}', 'rulebook.rule_values', 'select'), kept "
    checks += "from mine, rulebook.notes"
    assert server.execute(checks).fetchone() == (True, True, 1)
    assert server.execute("select count(markets) from rulebook.subjects").fetchone()[0]


def test_a_table_that_we_did_not_make_is_never_touched(cli, publish, server, url, shipped):
    publish(shipped)
    server.execute("drop table rulebook.holidays; create table rulebook.holidays as select 1 as mine")
    done = cli(shipped, "publish", "--to", url)
    assert done.exit_code == 2 and "has holidays, which rulebook did not make" in done.stderr
    assert server.execute("select * from rulebook.holidays").fetchall() == [(1,)]


def test_a_failure_or_a_kill_leaves_the_old_state(cli, publish, server, url, shipped, pulled):
    publish(shipped)
    old = server.execute(COUNTS).fetchone()
    with psycopg.connect(url) as blocker:
        blocker.execute("lock table rulebook.waivers in exclusive mode")
        process = processes.start(pulled, "publish", "--to", url)
        while process.poll() is None and not server.execute("select 1 from pg_locks where not granted").fetchone():
            time.sleep(0.1)
        assert process.poll() is None and server.execute(COUNTS).fetchone() == old
        process.kill()
        process.communicate()
    server.execute("alter table rulebook.t7_terms_history add check (false)")
    failed = cli(pulled, "publish", "--to", url)
    assert failed.exit_code == 2 and "Nothing was published" in failed.stderr
    assert server.execute(COUNTS).fetchone() == old


@pytest.mark.parametrize(
    "target",
    [
        "postgresql://rules:hunter2@{}/postgres",
        "postgresql://rules:hun@ter2@{}/postgres",
        "postgresql://rules:hun/ter2@{}/postgres",
        "postgresql://rules:hun%ter2@{}/postgres",
        "mysql://rules:hunter2@{}/postgres",
        "postgresql://rules@{}/postgres password=hunter2",
    ],
)
def test_a_password_is_never_printed(cli, shipped, address, target):
    done = cli(shipped, "publish", "--to", *target.format(address).split())
    assert done.exit_code == 2 and "hun" not in done.output and "ter2" not in done.output


def test_the_scheduled_build_publishes_and_logs_no_password(shipped_copy, server, url):
    target = url.replace("rules@", f"rules:{postgres.PASSWORD}@")
    script = [PROJECT / "scripts/scheduled-build.sh", "--publish", target, shipped_copy.root]
    done = subprocess.run(
        script, env={"PATH": "/usr/bin:/bin", "RULEBOOK": processes.BIN / "rulebook"}, capture_output=True
    )
    assert (done.returncode, done.stdout, done.stderr) == (0, b"", b"") and server.execute(COUNTS).fetchone()[1]
    assert not any(postgres.PASSWORD in log.read_text() for log in shipped_copy.root.glob("logs/builds/*/*"))
