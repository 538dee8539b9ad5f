"""Whatever goes wrong with the service, a pull records nothing, says why, and keeps the key to itself."""

import gzip
import json
import shlex
import threading

import pytest
from pulled import every_byte, sealed

from eurex_api import KEY, Reply, schema, serve
from rulebook.base.errors import InputError
from rulebook.ledger.integrity import verify
from rulebook.sources.pull import transport
from rulebook.sources.pull.address import check_url
from rulebook.sources.pull.transport import QUOTA_SECONDS, WAITS


def in_expirations(spoil):
    """Spoil the last query's pages after its first, when nearly everything has arrived."""

    def fault(reply):
        page = reply.body["data"].get("Expirations")
        return (page and page["pageInfo"]["endCursor"] != "100" and spoil(reply, page)) or reply

    return fault


FAULTS = {
    "with errors: Half of it for [key]": lambda reply, _: reply.body.update(
        errors=[{"message": f"Half of it for {KEY}"}]
    ),
    "date changed between pages, from 2026-09-14 to 2026-09-15": lambda _, page: page.update(date="2026-09-15"),
    "field date is missing": lambda _, page: page.update(date=None),
    "'soon', is not a day": lambda _, page: page.update(date="soon"),
    "field data is missing": lambda _, page: page.update(data=None),
    "field data is of the wrong type": lambda _, page: page.update(data="rows"),
    "missing the field ExpirationDate": lambda _, page: page["data"].append({"Product": "AA"}),
    "field pageInfo is missing": lambda _, page: page.update(pageInfo=None),
    "field hasNextPage is missing": lambda _, page: page["pageInfo"].update(hasNextPage=None),
    "field endCursor is missing": lambda _, page: page["pageInfo"].update(hasNextPage=True, endCursor=None),
    "cursor repeats": lambda _, page: page["pageInfo"].update(hasNextPage=True, endCursor="100"),
    "field Expirations is missing": lambda *_: Reply({"data": None}),
    "not GraphQL's JSON. It starts '<p>[key]": lambda *_: Reply(f"<p>{KEY}</p>".encode()),
    "403: it refuses the key": lambda *_: Reply(b"", 403),
    "503. Gave up after 5 tries": lambda *_: Reply(b"", 503),
    "asks us to wait 3,600 s": lambda *_: Reply(b"", 429, {"Retry-After": 3600}),
    "connection failed": lambda *_: Reply(b'{"data"', 200, {"Content-Length": 500}),
}


@pytest.mark.parametrize("cause", FAULTS)
def test_a_spoilt_page_records_nothing_and_the_whole_queries_are_kept(run_pull, api, empty, cause):
    before = every_byte(empty)
    api.page_limit, api.fault = 100, in_expirations(FAULTS[cause])
    result = run_pull()
    (kept,) = empty.root.glob("unsealed/*")
    assert json.loads(kept.read_text())["data"].keys() == api.tables.keys() - {"Expirations"}
    kept.unlink()
    assert (result.exit_code, every_byte(empty)) == (2, before)
    assert "Nothing was recorded. Expirations, page 2" in result.stderr and cause in result.stderr
    assert KEY not in result.output


@pytest.mark.parametrize("answer", [("2026-09-14", []), (None, []), ("2026-09-14", [None, {"Product": None}])])
def test_an_empty_table_records_nothing(run_pull, api, empty, answer):
    api.tables["Holidays"] = answer
    result = run_pull("--accept-shrink")
    assert (result.exit_code, verify(empty)) == (2, [])
    assert "Nothing was recorded. Holidays" in result.stderr and "is empty" in result.stderr


def test_a_field_that_the_api_has_dropped_is_named_and_costs_no_other_query(cli, run_pull, api, empty):
    api.schema = schema(without=["TESminStep"])
    said = run_pull().stderr
    assert "Cannot query field 'TESminStep'" in said and (verify(empty), len(api.requests)) == ([], 6)
    assert cli(empty, *shlex.split(said.splitlines()[-1])[1:]).exit_code == 0
    tables = {row["rule_table"] for row in sealed(empty, "pull-2026-09-14", "pull")}
    assert len(tables) == 6 and "t7_block_sizes" not in tables


@pytest.fixture
def waits(monkeypatch):
    """The real waits, which are noted and take no time."""
    waited = []
    monkeypatch.setattr(transport, "WAITS", WAITS)
    monkeypatch.setattr(transport, "QUOTA_SECONDS", QUOTA_SECONDS)
    monkeypatch.setattr(transport.time, "sleep", waited.append)
    return waited


def test_passing_faults_are_tried_again_after_the_wait_that_is_asked(run_pull, api, empty, waits):
    faults = [Reply(b"", 429, {"Retry-After": 7}), Reply(b"", 502), None, Reply(b"", 503, {"Retry-After": "later"})]
    api.fault = lambda reply: faults.pop(0) if faults else reply
    assert (run_pull().exit_code, len(verify(empty))) == (0, 1)
    assert [wait for wait in waits if wait >= 1] == [7, 2, 4, 8]


@pytest.mark.parametrize("body", [{"data": None, "errors": [{"message": "Timed out"}]}, b"<p>Back soon</p>"])
def test_a_200_that_holds_no_answer_is_tried_again(run_pull, api, empty, body):
    faults = [Reply(body)] * 2
    api.fault = lambda reply: faults.pop() if faults else reply
    assert (run_pull().exit_code, len(verify(empty))) == (0, 1)


@pytest.mark.parametrize("headers", [{}, {"Retry-After": 1}])
def test_a_quota_by_the_minute_is_waited_out(run_pull, api, empty, waits, headers):
    api.fault = lambda reply: Reply(b"", 429, headers) if len(api.requests) > 2 and sum(waits) < 60 else reply
    assert (run_pull().exit_code, len(verify(empty))) == (0, 1)


def test_a_quota_that_does_not_end_stops_every_query(run_pull, api):
    api.fault = lambda _: Reply(b"", 429)
    assert (run_pull().exit_code, len(api.requests)) == (2, 5)


def test_a_silent_server_times_out(run_pull, api, monkeypatch):
    monkeypatch.setattr(transport, "SILENCE_SECONDS", 0.05)
    ended = threading.Event()
    api.fault = lambda _: ended.wait() and None
    result = run_pull()
    ended.set()
    assert result.exit_code == 2 and "timed out. Gave up after 3 tries" in result.stderr


def test_a_compressed_answer_is_read_and_limited_by_its_full_size(run_pull, api, monkeypatch):
    api.fault = lambda reply: Reply(gzip.compress(json.dumps(reply.body).encode()), 200, {"Content-Encoding": "gzip"})
    assert run_pull().exit_code == 0
    monkeypatch.setattr(transport, "MAX_FILE_BYTES", 2000)
    assert "over the limit" in run_pull().stderr


@pytest.mark.parametrize(
    ("key", "cause", "requests"),
    [(" ", "developer console", 0), ("top\nsecret", "line break", 0), ("wrong-secret", "refuses the key", 1)],
)
def test_a_missing_or_bad_key_stops_at_once_and_is_not_shown(run_pull, api, monkeypatch, key, cause, requests):
    monkeypatch.setenv("EUREX_API_KEY", key)
    result = run_pull()
    assert (result.exit_code, len(api.requests)) == (2, requests)
    assert cause in result.stderr and "secret" not in result.output


def test_no_secret_is_printed_or_sealed_even_if_the_server_echoes_it(run_pull, api, empty):
    api.tables["ProductInfos"][1][0]["Name"] = f"Hello {KEY}"
    result = run_pull(url=api.url.replace("//", "//me:secret@") + "?token=secret")
    written = b"".join(every_byte(empty).values()).decode() + result.output
    assert (verify(empty)[0].source, KEY in written, "secret" in written) == (api.url, False, False)


@pytest.mark.parametrize("status", [302, 307])
def test_a_redirect_is_not_followed(run_pull, api, status):
    with serve(api.tables) as other:
        api.fault = lambda _: Reply(b"", status, {"Location": other.url})
        result = run_pull()
    assert (result.exit_code, other.requests) == (2, [])
    assert f"a redirect to '{other.url}'" in result.stderr


def test_the_proxy_variables_are_honoured_and_a_tunnel_is_not_shown_the_key(run_pull, api, monkeypatch):
    with serve(api.tables) as proxy:
        for name in ("HTTP_PROXY", "HTTPS_PROXY"):
            monkeypatch.setenv(name, proxy.url.removesuffix("/eurex-prod-graphql/"))
        assert "The proxy failed" in run_pull(url=api.url.replace("http:", "https:")).stderr
        assert proxy.requests and not any(KEY in str(headers) for _, headers, _ in proxy.requests)
        assert (run_pull().exit_code, api.requests, proxy.requests[-1][0]) == (0, [], api.url)
        monkeypatch.setenv("NO_PROXY", "127.0.0.1")
        assert (run_pull().exit_code, len(api.requests)) == (0, 6)


@pytest.mark.parametrize(("proxy", "is_passed_by"), [("proxy.example:3128", True), ("http://localhost:3128", False)])
def test_plain_http_passes_by_a_proxy_on_another_machine(monkeypatch, proxy, is_passed_by):
    monkeypatch.setenv("ALL_PROXY", proxy)
    assert transport.proxy_would_read_key("http://127.0.0.1:8000/") == is_passed_by
    assert not transport.proxy_would_read_key("https://127.0.0.1:8000/")


@pytest.mark.parametrize(
    ("url", "is_allowed"),
    [
        *((f"http://{host}:8000/", True) for host in ("127.0.0.1", "LOCALHOST", "[::1]")),
        ("https://api.example/", True),
        *((f"http://{host}/", False) for host in ("api.example", "127.0.0.1.example", "localhost@api.example")),
        *(
            (url, False)
            for url in ("http://api.example\\@localhost/", "ftp://localhost/", "localhost", "https://[", "")
        ),
    ],
)
def test_plain_http_is_for_loopback_only(url, is_allowed):
    try:
        check_url(url)
    except InputError:
        assert not is_allowed
    else:
        assert is_allowed
