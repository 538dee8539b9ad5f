"""Packs of a home that has facts and own rules. Each kind of pack is built once, for writing and verifying alike."""

import hashlib
import json
import re
from html import unescape

import forging
import pytest
from forging import HERE, OTHER_CODE, forge, lines_of

import firm_home
from rulebook.api.reading import Rulebook
from rulebook.base.errors import InputError
from rulebook.base.home import Home
from rulebook.ledger.provenance import read_rows
from rulebook.pages.audit import container, contents, pack

firm = firm_home.firm
DAYS = ("--on", "2019-01-01..2020-06-30")
SOME = (*DAYS, "--product", "AA", "--product", "FX")
OWN, FACTS, SHEET = (
    f"seeds/releases/sheet/{name}" for name in ("own_rules.csv", "product_facts.csv", "document-1-sheet.txt")
)
CITED = "seeds/releases/facts/document-1-facts.txt"


@pytest.fixture
def audit(cli, firm, tmp_path):
    def write(*question):
        path = tmp_path / f"pack-{len(list(tmp_path.iterdir()))}"
        done = cli(firm, "audit", *question, "--out", path)
        assert done.exit_code == 0, done.stderr
        return path, container.read(path), done.stdout

    return write


@pytest.fixture
def check(cli, tmp_path):
    def verify(path, edits=(), **claims):
        if edits or claims:
            path = forge(path, tmp_path / f"forged-{len(list(tmp_path.iterdir()))}", edits, **claims)
        return cli(Home.at(tmp_path / "nowhere"), "verify", "--pack", path)

    return verify


def holds(done):
    assert done.exit_code == 0 and done.stdout.startswith("The pack holds"), done.stdout + done.stderr
    return done.stdout


def with_secrets(files):
    return {name for name, content in files.items() if re.search(rb"(?i)secret|own_(limit|remark|fee)|MINE\b", content)}


def stretches(files, product, rule):
    rows = (row for row in read_rows(files[pack.RULES]) if (row["product_id"], row["rule"]) == (product, rule))
    return list(dict.fromkeys((row["value"], row["release_id"]) for row in rows))


@pytest.mark.parametrize(
    ("name", "question"),
    [("pack.zip", "of A2, AA, FX from 2019-01-01 to 2020-06-30"), ("with_own_rules.zip", "with the firm's own rules")],
)
def test_a_frozen_pack_of_format_4_verifies_with_its_facts_short_days_and_own_rules(check, name, question):
    """The frozen files are never regenerated. If corrected answers fail this, add to `contents.CORRECTIONS`."""
    done = check(HERE / "format_4" / name)
    assert done.exit_code == 0 and "pack holds" in done.stdout and question in done.stdout, done.stderr


@pytest.mark.parametrize("question", [DAYS, SOME])
def test_no_byte_of_a_pack_tells_of_an_own_rule_and_it_verifies(cli, firm, audit, check, question):
    path, files, said = audit(*question)
    assert with_secrets(files) == set() and not [name for name in files if "own_rules" in name]
    assert "leaves out the firm's own rules" in said and SHEET in said
    withheld = json.loads(files[pack.MANIFEST])["withheld"]
    assert len(withheld) == 2 and withheld[OWN] == hashlib.sha256((firm.root / OWN).read_bytes()).hexdigest()
    # The other tables of the release that has own rules count as ever.
    assert stretches(files, "AA", "contract_size")[-1] == ("50", "sheet")
    assert stretches(files, "AA", "position_limit")[-1] == ("5000", "sheet")
    report = files[pack.REPORT].decode()
    assert "own rules are left out" in report and "sheet.txt (by hash alone)" in report
    assert all(link in files for link in re.findall(r'href="\./([^"#]+)', report))
    assert SHEET in holds(check(path))
    assert "pass --head" not in holds(cli(firm, "verify", "--pack", path))


def test_a_pack_holds_only_the_documents_that_it_cites(audit):
    _, files, said = audit(*SOME)
    assert "all other rule files of that time" in said and "not cite are there by their hash alone: 2." in said
    assert [content for content in files.values() if b"The text of" in content] == [b"The text of cited"]
    assert "seeds/releases/other/stock_futures.csv" in files


def test_own_rules_are_there_when_asked_for_and_their_text_stays_text(audit, check):
    path, files, _ = audit(*DAYS, "--own")
    assert with_secrets(files) >= {pack.RULES, pack.RULE_CHANGES, pack.CELLS, pack.REPORT, "own_rules.csv", OWN, SHEET}
    assert [value for value, _ in stretches(files, "AA", "own_limit")] == ["", "SECRET_500", "SECRET_600"]
    assert stretches(files, "AA", "own_remark")[1] == (firm_home.OWN_TEXT, "sheet")
    for name in (pack.RULES, pack.RULE_CHANGES, pack.CELLS, pack.CHANGES, "own_rules.csv"):
        assert not re.search(rb'(^|,)"?=', files[name], re.M), name
    report = files[pack.REPORT].decode()
    assert firm_home.SCRIPT not in report and "own rule own_remark" in report
    assert firm_home.OWN_TEXT in map(unescape, re.findall(r'<td class="value">(.*?)</td>', report))
    assert "with the firm's own rules" in holds(check(path))


def test_a_fact_is_cited_by_its_own_line_and_brings_its_groups_rows(audit):
    _, files, _ = audit(*DAYS, "--product", "FX")
    assert stretches(files, "FX", "max_term_months") == [("", ""), ("36", "facts"), ("60", "later")]
    assert stretches(files, "FX", "continuous_until") == [("", ""), ("17:30:00", "annex")]
    assert [row["group_id"] for row in read_rows(files["trading_hours.csv"])] == ["DE11"]
    assert [row["group_id"] for row in read_rows(files["group_markets.csv"])] == ["DE11"]
    assert [row["country"] for row in read_rows(files["closures.csv"])] == ["ALL"]
    assert 'document-1-facts.txt#page=2">facts.txt</a>, page 2, line 7' in files[pack.REPORT].decode()
    _, files, _ = audit(*SOME, "--own")
    assert stretches(files, "AA", "min_block_tes") == [("", ""), ("10", "annex"), ("25", "facts")]
    assert {"max_term_months", "SECRET_600", firm_home.OWN_TEXT} < forging.values_found_in_cited_lines(files)


def test_no_other_file_can_be_withheld_as_own_rules_are(audit, check):
    path, files, _ = audit(*SOME)
    withheld = json.loads(files[pack.MANIFEST])["withheld"]
    secret = b"product_id,rule,value,change,effective_on,note\n"

    def and_also(name):
        return {"withheld": dict(sorted((withheld | {name: hashlib.sha256(files[name]).hexdigest()}).items()))}

    unlisted = (pack.DOCUMENTS, lines_of(path, pack.DOCUMENTS, lambda line: b"sheet" not in line))
    for edits, claims, said in [
        ([(FACTS, None)], and_also(FACTS), "manifest's withheld"),
        ([(CITED, None)], and_also(CITED), "manifest's withheld"),
        ([(FACTS, None)], {}, "product_facts.csv is missing"),
        ([(CITED, None)], {}, "facts.txt is missing"),
        ([(FACTS, b"5000", b"6000")], {}, "sheet: a file was edited after sealing"),
        ([], {"withheld": withheld | {OWN: "0" * 64}}, "sheet: a file was edited after sealing"),
        ([], {"withheld": {}}, "manifest's withheld"),
        ([(OWN, secret)], {}, "own_rules.csv is no part of a pack"),
        ([(SHEET, b"Forged")], {}, "sheet: a file was edited after sealing"),
        ([unlisted], {}, "documents.csv is not what"),
        ([], {"has_own_rules": True, "withheld": {}}, "own_rules.csv is missing"),
        ([], {"has_own_rules": "yes"}, "manifest's has_own_rules"),
        ([], {"format_version": 3}, "its ledger has facts or own rules"),
        ([], {"corrections": 2}, "manifest's corrections"),
        ([], {"rules": [rule for rule in json.loads(files[pack.MANIFEST])["rules"] if rule != "point_value"]}, "rules"),
    ]:
        done = check(path, edits, **claims, **OTHER_CODE)
        assert done.exit_code == 1 and said in done.stderr, (said, done.stdout, done.stderr)


def test_a_pack_that_says_it_has_own_rules_has_them_all(audit, check):
    path, files, _ = audit(*DAYS, "--own")
    done = check(path, [(OWN, None)], withheld={OWN: hashlib.sha256(files[OWN]).hexdigest()})
    assert done.exit_code == 1 and "manifest's withheld" in done.stderr
    done = check(path, [(pack.RULES, b"SECRET_600", b"SECRET_900")], **OTHER_CODE)
    assert done.exit_code == 1 and "rules.csv is not what" in done.stderr


def test_after_a_later_correction_every_true_value_is_still_one_that_a_source_gave(audit, check, monkeypatch):
    path, _, _ = audit("--on", "2019-01-01..2026-09-30", "--own")
    monkeypatch.setattr(contents, "CORRECTIONS", (*contents.CORRECTIONS, frozenset({pack.RULES, pack.RULE_CHANGES})))
    shorter = [
        (name, lines_of(path, name, lambda line: not re.match(rb"BB,(Beta,)?tick_size", line)))
        for name in (pack.RULES, pack.RULE_CHANGES)
    ]
    done = check(path, shorter, **OTHER_CODE)
    assert done.exit_code == 0 and "UNVERIFIED: rules.csv is unverified" in done.stdout, done.stderr
    for edit, said in [
        ((pack.RULES, b"SECRET_600", b"SECRET_900"), "gave AA 'SECRET_900' as its own_limit"),
        ((pack.RULES, b"product_facts,later,later", b"product_facts,later,other"), "FX's max_term_months in other"),
        ((pack.RULE_CHANGES, b"renamed,A1,A2", b"renamed,BB,A2"), "gave A2 'BB' as its formerly"),
    ]:
        done = check(path, [edit], **OTHER_CODE)
        assert done.exit_code == 1 and said in done.stderr, done.stderr


def test_a_watchlist_gives_a_pack_of_its_products_under_all_their_ids(cli, firm, audit, tmp_path):
    (watchlist := tmp_path / "desk.txt").write_text(f"a3\n{firm_home.SHARE}\nR2")
    _, files, _ = audit(*DAYS, "--own", "--watchlist", watchlist, "--product", "BB")
    products = ["A1", "A2", "A3", "A4", "AA2", "AAO", "BB", "R2"]
    assert json.loads(files[pack.MANIFEST])["products"] == products
    with Rulebook(firm) as book:
        manifest = book.audit(tmp_path / "api.zip", DAYS[1], products="BB", watchlist=watchlist, own=True)
        assert manifest["products"] == products
        assert container.read(tmp_path / "api.zip")[pack.RULES] == files[pack.RULES]
        with pytest.raises(InputError, match="list of products is empty"):
            book.audit(tmp_path / "none", products=[])
    assert (
        "R1 was also an ID of R2"
        in cli(firm, "audit", "--own", "--watchlist", watchlist, "--out", tmp_path / "r").stderr
    )
    watchlist.write_text("AA\nXF")
    done = cli(firm, "audit", "--watchlist", watchlist, "--out", tmp_path / "none")
    assert done.exit_code == 2 and "line 2: XF is not on record. Did you mean FX" in done.stderr
    assert not (tmp_path / "none").exists()


def test_an_id_that_no_row_has_and_that_could_be_a_sentence_is_unverified(audit, check):
    path, _, _ = audit(*DAYS, "--product", "A B")
    assert check(path).stdout.startswith("UNVERIFIED: the pack asks about 'A B'")
