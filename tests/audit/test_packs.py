"""Write packs, and read them as an auditor would."""

import hashlib
import json
import re
import shutil
import subprocess
from datetime import date, timedelta

import forging
import pytest
from forging import HERE, needs_ssh_keygen

from drafting import seal_text
from rulebook.api.reading import Rulebook
from rulebook.base import times
from rulebook.base.declaration import rule_table, rule_tables
from rulebook.base.errors import InputError
from rulebook.base.home import Home
from rulebook.build import atomic, dbt, reuse
from rulebook.ledger.integrity import verify
from rulebook.ledger.provenance import read_rows
from rulebook.ledger.recording import record, withdrawal_draft
from rulebook.pages.audit import claims, container, pack

no_builds = forging.no_builds


def stop(*_, **__):
    raise InputError("dbt would have run")


@pytest.fixture(scope="session")
def mixed(shared_home):
    """The frozen home of both formats, built, with a product that is renamed in 2021."""

    def prepare(home):
        shutil.copytree(HERE / "format_2/home", home.root)
        header = "product_id,is_listed,formerly,change\n"
        seal_text(home, "old-id", "2021-01-04", {"product_specs": f"{header}OLD,true,,observed"})
        seal_text(home, "new-id", "2021-02-01", {"product_specs": f"{header}OLD,false,,amended\nNEW,true,OLD,"})
        atomic.build(home)

    return shared_home("mixed", prepare)


@pytest.fixture
def audit(cli, tmp_path):
    def write(home, *question, name="pack"):
        result = cli(home, "audit", *question, "--out", tmp_path / name)
        assert result.exit_code == 0, result.stderr
        return container.read(tmp_path / name)

    return write


@pytest.mark.slow
def test_a_pack_of_the_past_has_only_that_time_whatever_came_later(cli, audit, shipped_copy, tmp_path, monkeypatch):
    late = {"premium_thresholds": "product_id,group_id,tick_below\nAHO,NL11,0.02"}
    seal_text(shipped_copy, "late", "2018-06-01", late)
    record(shipped_copy, [withdrawal_draft("2018-dutch-premium-ticks", "wrong")])
    files = audit(shipped_copy, "--on", "2019-02-08", "--known-at", "2019-01-15", name="pack.zip")
    entries, manifest = verify(shipped_copy), json.loads(files[pack.MANIFEST])
    assert {f"{table}.csv" for table in rule_tables() if table != pack.OWN_RULES} < manifest["files"].keys()
    assert manifest["head"]["entry_hash"] == entries[1].entry_hash
    assert {name.split("/")[2] for name in files if name.startswith("seeds/rel")} == {e.release_id for e in entries[:2]}
    assert (
        b"stock_options,CH12,pro_rata" in files["allocation_schemes.csv"] and b"AHO" in files["premium_thresholds.csv"]
    )
    findings, waivers = read_rows(files[pack.FINDINGS]), read_rows(files[pack.WAIVERS])
    assert {finding["release_id"] for finding in findings} == {"2018-dutch-premium-ticks"}
    assert {(waiver["is_used"], waiver["is_sealed"]) for waiver in waivers} == {("true", "false")}
    assert b"2024-equity-annexes" not in files[pack.REPORT] and b"unsealed" in files[pack.REPORT]
    assert b"Model-labelled" in files[pack.REPORT].partition(b"</section>")[0]
    # The manual's example derives this pack again. Here it is enough that today's head is accepted for it.
    monkeypatch.setattr(dbt, "build_scratch", stop)
    result = cli(Home.at(tmp_path), "verify", "--pack", tmp_path / "pack.zip", "--head", entries[-1].entry_hash)
    assert "dbt would have run" in result.stderr


def test_a_pack_of_some_products_has_what_governed_them_and_no_more(audit, shipped, no_builds):
    files = audit(shipped, "--product", "aapg", "--product", "FOR", "--on", "2019-09-01..2024-06-30")

    def column(name, of):
        return {row[of] for row in read_rows(files[f"{name}.csv"])}

    assert (column("stock_futures", "product_id"), column("stock_options", "product_id")) == ({"AAPG"}, {"FOR"})
    assert column("trading_hours", "group_id") == column("group_markets", "group_id") == {"US01", "US02", "CH12"}
    assert column("clauses", "clause_number") == set()
    assert column("allocation_schemes", "product_class") == {"stock_options"}
    assert column("closures", "country") <= {"CH", "US"} and min(column("closures", "closed_on")) > "2019-09"
    assert column("findings", "product_id") <= {"AAPG", "FOR"} and "missing_amendment" in column(
        "findings", "check_name"
    )
    changes = files[pack.CHANGES].decode()
    assert "2019-09-25,stock_futures,AAPG,amended,group_id,US02,US01,2019-us-groups-merged,\n" in changes
    assert "2024-03-24,stock_options,FOR,amended,min_block_enlight,25,50,,2024-equity-annexes\n" in changes


def test_each_cell_of_a_period_is_what_the_warehouse_gives_on_each_day(audit, mixed, no_builds):
    cells, standings = read_rows(audit(mixed, "--on", "2020-01-01..2020-06-30")[pack.CELLS]), set()
    named = ("rule_table", "key", "field", "value", "release_id", "standing")
    with Rulebook(mixed) as book:
        for day in (
            date(2020, month, 1) + timedelta(n) for month, days in ((1, 8), (2, 5), (6, 20)) for n in range(days)
        ):
            expected = book.rows(f"select {', '.join(named)} from cells_as_of({{}})", day).data
            found = [tuple(map(cell.get, named)) for cell in cells if cell["first_day"] <= str(day) <= cell["last_day"]]
            assert sorted(found) == sorted(row for row in expected if row[2] not in rule_table(row[0]).key)
            standings |= {cell[-1] for cell in found}
    assert standings == {"confirmed", "contested", "carried"}


def test_the_report_leads_from_a_figure_to_its_document_and_names_people(audit, mixed, no_builds):
    files = audit(mixed, "--on", "2020-06-08")
    report = files[pack.REPORT].decode()
    assert 'document-1-circular.txt#page=2">circular.txt</a>, page 2' in report
    assert all(link in files for link in re.findall(r'href="\./([^"#]+)', report))
    assert "Rules desk" in report and "Compliance" in report and "Model-labelled" not in report
    sums = (line.split("  ") for line in files[pack.SUMS].decode().splitlines())
    assert {name: digest for digest, name in sums} == {
        name: hashlib.sha256(content).hexdigest() for name, content in files.items() if name != pack.SUMS
    }


@pytest.mark.parametrize("product", ["OLD", "NEW"])
def test_a_rename_is_one_change_under_either_id_and_each_file_keeps_its_columns(audit, mixed, no_builds, product):
    files = audit(mixed, "--product", product, "--on", "2021-01-15..2021-02-15")
    assert files[pack.RULE_CHANGES].splitlines()[1:] == [
        b"NEW,,product_id,renamed,OLD,NEW,2021-02-01,2021-02-01,product_specs,new-id"
    ]
    assert "<td>renamed: OLD → <b>NEW</b></td>" in files[pack.REPORT].decode()
    frozen = container.read(HERE / "format_3/pack.zip")
    for name in (name for name in frozen if name.endswith(".csv") and "/" not in name):
        header, earlier = (held[name].splitlines()[0].split(b",") for held in (files, frozen))
        assert [column for column in header if column in earlier] == earlier


@pytest.mark.parametrize(
    ("home", "product", "some"),
    [("shipped", "FESX", {"0.5", "01:10:00"}), ("shipped", "AAPG", {"US01", "US02"}), ("pulled", "HNKE", {"250"})],
)
def test_each_value_in_the_appendix_is_in_the_line_that_it_cites(audit, request, no_builds, home, product, some):
    files = audit(request.getfixturevalue(home), "--own", "--product", product, "--on", "2017-01-01..2026-09-30")
    assert some < forging.values_found_in_cited_lines(files)
    confirming = {row["confirmed_by"] for row in read_rows(files[pack.RULES]) if row["standing"] == "confirmed"}
    assert confirming and confirming <= {row["release_id"] for row in read_rows(files[pack.RELEASES])}


def test_the_report_has_the_calendars_days_and_the_years_that_no_list_covers(audit, shipped, book, no_builds):
    files = audit(shipped, "--product", "AAPG", "--product", "FSMI", "--on", "2020-07-01..2022-01-31")
    days = book.rows(
        "select product_id, day::varchar from product_calendar('2020-07-01', '2022-01-31', null, ['AAPG', 'FSMI']) "
        "where cause not in ('weekend', 'exchange_holiday')"
    ).data
    assert [(row["product_id"], row["day"]) for row in read_rows(files[pack.CLOSED_DAYS])] == days
    report = files[pack.REPORT].decode()
    assert report.count("closure-gap") == 1 and "Closures are not on record</b> for AAPG in 2021, 2022." in report
    assert "2021-11-25</span></td><td>unknown: the home market was closed" in report
    assert "2021-05-13</span></td><td>closed" in report


def test_a_summer_start_is_no_gap_while_it_is_winters(audit, shipped, no_builds):
    rows = read_rows(audit(shipped, "--product", "FESX", "--on", "2009-01-01..2019-12-31")[pack.RULES])
    summer = [(r["first_day"], r["last_day"], r["value"]) for r in rows if r["rule"] == "continuous_from_summer"]
    assert summer == [("2009-01-01", "2009-10-25", ""), ("2018-12-10", "2019-12-31", "02:10:00")]


def test_each_value_of_today_and_a_strategys_tick_by_its_earlier_name_is_one_that_a_source_gave(
    audit, pulled, no_builds
):
    """Otherwise an honest pack would fail once an answer has been corrected."""
    products = [word for product in ("FESX", "FGBL", "HNK", "HNKE", "AAPG") for word in ("--product", product)]
    files = audit(pulled, "--own", *products, "--on", "2017-01-01..2026-09-30")
    assert b"FESX,point_value" in files[pack.RULES] and b"FESX,strategy_tick" in files[pack.RULES]
    earlier = b"FESX,strategy_book_ticks,2026-09-14,2026-09-21,%s,confirmed,,true,,,t7_tick_rules,pull-2026-09-12,\n"
    files[pack.RULES] += earlier % b"0.25" + earlier % b"0.75"
    names, day = [pack.RULES, pack.RULE_CHANGES, pack.RULINGS], date(2026, 9, 30)
    with Rulebook(pulled) as book:
        claims.register(book, claims.read(files, set(names), pack.Asked(day, day, times.now())))
        (problem,) = claims.value_problems(book, names)
    assert "gave FESX '0.75' as its strategy_book_ticks" in problem


def test_the_marts_name_people_documents_and_every_waiver_that_was_sealed(mixed):
    with Rulebook(mixed) as book:
        assert book.rows("select recorded_by from releases where release_id in ('first', 'partial')").data == [
            (None,),
            ("Rules desk",),
        ]
        ((digest, path),) = book.rows("select sha256, sealed_file from documents where name = 'circular.txt'").data
        assert hashlib.sha256((mixed.root / path).read_bytes()).hexdigest() == digest
        assert book.rows("select waiver_id, approver, product_id from waivers where is_sealed").data == [
            ("waiver-13", "Compliance", "BB")
        ]
        assert book.rows("select waiver_id, known_to is null from sealed_waivers").data == [
            ("waiver-11", False),
            ("waiver-13", True),
        ]
        reasons = "select distinct waived_because, has_unsealed_waiver from findings where subject in ('DE02', 'BB')"
        assert book.rows(f"{reasons} order by all").data == [
            ("Hours follow (waiver-13, approved by Compliance)", False),
            ("Made up (unsealed)", True),
            (None, False),
        ]


def test_after_an_upgrade_a_pack_is_not_taken_from_the_old_warehouse(cli, shipped, tmp_path, monkeypatch):
    monkeypatch.setattr(reuse, "code_hash", lambda: "upgraded")
    monkeypatch.setattr(dbt, "build_scratch", stop)
    assert "dbt would have run" in cli(shipped, "audit", "--out", tmp_path / "pack").stderr


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        (["--known-at", "2999-01-01"], "in the future"),
        (["--on", "2024-01-01.."], "needs its last day"),
        (["--product", "AAPH"], "Did you mean AAPG"),
        (["--sign", "no-key"], "no such key"),
    ],
)
def test_a_question_that_cannot_be_answered_writes_nothing(cli, shipped, tmp_path, no_builds, flags, said):
    result = cli(shipped, "audit", *flags, "--out", tmp_path / "pack")
    assert result.exit_code == 2 and said in result.stderr and not list(tmp_path.iterdir())


def test_audit_refuses_an_existing_pack_the_seeds_and_a_stale_warehouse(cli, audit, shipped_copy, tmp_path):
    (tmp_path / "pack").mkdir()
    audit(shipped_copy)
    assert "never overwritten" in cli(shipped_copy, "audit", "--out", tmp_path / "pack").stderr
    assert cli(shipped_copy, "audit", "--out", shipped_copy.seeds / "releases/pack").exit_code == 2
    record(shipped_copy, [withdrawal_draft("2019-strike-intervals", "wrong")])
    assert cli(shipped_copy, "audit", "--out", tmp_path / "new").exit_code == 1 and not (tmp_path / "new").exists()


@needs_ssh_keygen
def test_ssh_keygen_checks_a_packs_signature_without_us(audit, mixed, tmp_path, no_builds):
    subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", tmp_path / "key"], check=True)
    (tmp_path / "signers").write_text("desk " + (tmp_path / "key.pub").read_text())
    files = audit(mixed, "--sign", tmp_path / "key")
    command = [
        "ssh-keygen",
        "-Y",
        "verify",
        "-f",
        "signers",
        "-I",
        "desk",
        "-n",
        "rulebook",
        "-s",
        "pack/SHA256SUMS.sig",
    ]
    assert subprocess.run(command, input=files[pack.SUMS], cwd=tmp_path, capture_output=True).returncode == 0
