"""`publish`, against a real PostgreSQL server."""

import subprocess
import time
from uuid import uuid4

import psycopg
import pytest

import processes
from bench import postgres
from pooler import PGBOUNCER, pooled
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


def test_a_view_whose_columns_an_earlier_version_put_in_another_order_keeps_that_order(publish, server, shipped):
    publish(shipped)
    server.execute(
        "drop view rulebook.product_rules;"
        "create view rulebook.product_rules as select tick_size, product_id from rulebook.product_rules_history;"
        "insert into rulebook._rulebook_relations values ('rulebook.product_rules', 'older')"
    )
    publish(shipped)
    found = server.execute("select * from rulebook.product_rules where product_id = 'HNK'")
    assert [column.name for column in found.description][:3] == ["tick_size", "product_id", "name"]
    assert len(found.fetchall()) == 1


def test_a_table_that_we_did_not_make_is_never_touched(cli, publish, server, url, shipped):
    publish(shipped)
    server.execute("drop table rulebook.holidays; create table rulebook.holidays as select 1 as mine")
    done = cli(shipped, "publish", "--to", url)
    assert done.exit_code == 2 and "has holidays, which rulebook did not make" in done.stderr
    assert server.execute("select * from rulebook.holidays").fetchall() == [(1,)]


@pytest.fixture
def refused(cli, url, shipped):
    def run(target=url):
        done = cli(shipped, "publish", "--to", target)
        assert done.exit_code == 2 and "Nothing was published" in done.stderr
        return done.stderr

    return run


def test_no_foreign_key_changes_a_users_rows(publish, refused, server, shipped):
    publish(shipped)
    server.execute(
        "alter table rulebook.releases add unique (release_id);"
        "create table notes as select release_id from rulebook.releases"
    )
    mine = server.execute("select * from notes").fetchall()
    key = "alter table notes add constraint my_key foreign key (release_id) references rulebook.releases (release_id)"
    for action in ("cascade", "set null", "set default", "restrict"):
        server.execute(f"{key} on delete {action}")
        assert "my_key" in (said := refused()) and "notes" in said and "deferrable" in said
        server.execute("alter table notes drop constraint my_key")
    server.execute(f"{key} on delete no action deferrable initially deferred")
    publish(shipped)
    assert mine and server.execute("select * from notes").fetchall() == mine


def test_no_trigger_changes_a_users_rows_and_no_column_of_theirs_is_emptied(publish, refused, server, shipped):
    publish(shipped)
    server.execute(
        "create table notes as select 1 as kept;"
        "create function tidy() returns trigger language plpgsql as 'begin delete from public.notes; return null; end';"
        "create constraint trigger tidy after delete on rulebook.releases initially deferred "
        "for each row execute function tidy()"
    )
    assert "rows of public.notes" in refused() and server.execute("select * from notes").fetchall() == [(1,)]
    server.execute(
        "drop trigger tidy on rulebook.releases; alter table rulebook.releases add note text, "
        "add is_read boolean default false, add id serial, add loaded_at timestamptz default now()"
    )
    publish(shipped)
    server.execute("update rulebook.releases set note = 'mine', is_read = true where entry_number = 1")
    assert "the column note," in (said := refused()) and "the column is_read," in said and "loaded_at" not in said
    assert server.execute("select count(note) from rulebook.releases").fetchone() == (1,)


def test_our_views_leave_a_table_that_was_renamed_or_moved(publish, server, shipped, pulled):
    publish(shipped)
    server.execute(
        "alter table rulebook.stock_options_history rename to backup;"
        "alter table rulebook.t7_products_history set schema public"
    )
    publish(pulled)
    block = "select min_block_tes from rulebook.stock_options where product_id = 'HNK'"
    assert server.execute(block).fetchall() == [(500,)]
    assert server.execute("select count(*) from rulebook.t7_products").fetchone()[0]
    assert server.execute("select count(*) from public.t7_products_history").fetchone() == (0,)


def test_it_works_under_a_publication_that_came_before_or_after(publish, server, shipped):
    server.execute("create publication everything for all tables")
    publish(shipped)
    server.execute("alter table rulebook.releases replica identity default")
    publish(shipped)
    assert server.execute(COUNTS).fetchone()[1]


@pytest.mark.skipif(not PGBOUNCER, reason="PgBouncer is not installed.")
def test_it_works_twice_behind_a_pooler(cli, address, url, shipped):
    with pooled(address) as pooler:
        runs = [cli(shipped, "publish", "--to", url.replace(address, pooler)) for _ in range(2)]
    assert [(run.exit_code, run.stderr) for run in runs] == [(0, "")] * 2


def test_a_bare_name_is_a_database_and_the_error_says_what_it_needs(cli, refused, server, url, shipped, monkeypatch):
    for name, value in {"PGHOST": server.info.host, "PGPORT": str(server.info.port), "PGUSER": "rules"}.items():
        monkeypatch.setenv(name, value)
    assert cli(shipped, "publish", "--to", server.info.dbname).exit_code == 0 and server.execute(COUNTS).fetchone()[1]
    server.execute(f"create database {(name := f'test_{uuid4().hex}')} encoding 'LATIN1' template template0")
    assert "needs a database in UTF-8" in refused(name)
    server.execute(f"create role {name} login password '{postgres.PASSWORD}'")
    assert "as the owner of its tables" in refused(url.replace("rules@", f"{name}@"))
    server.execute(f"grant all on schema rulebook to {name}; grant all on all tables in schema rulebook to {name}")
    assert "as the owner of its tables" in refused(url.replace("rules@", f"{name}@"))
    server.execute(f"grant rules to {name}")
    assert cli(shipped, "publish", "--to", url.replace("rules@", f"{name}@")).exit_code == 0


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
