"""Edit a pack as a careful forger would."""

import json
import re
import shutil
from html import unescape
from pathlib import Path

import pytest

from rulebook.base.home import Home
from rulebook.build import dbt
from rulebook.ledger.provenance import read_rows
from rulebook.pages.audit import container, pack
from rulebook.pages.audit.report import render_report

HERE = Path(__file__).parent
OTHER_CODE = {"software": {"name": "rulebook", "version": "0.1.0", "code_sha256": "a" * 64}}
needs_ssh_keygen = pytest.mark.skipif(not shutil.which("ssh-keygen"), reason="ssh-keygen is not installed")


def frozen_home(name, folder):
    return Home.at(shutil.copytree(HERE / name / "home", folder / "home"))


def forge(source, to, edits=(), *, redo_report=True, keep_signature=False, **claims):
    """An edit is (name, old, new), or (name, content), where None removes the file. All hashes are redone."""
    files = container.read(source)
    manifest = json.loads(files.pop(pack.MANIFEST)) | claims
    has_sums = files.pop(pack.SUMS, None)
    signature = files.pop(pack.SIGNATURE, None)
    for name, *change in edits:
        assert len(change) == 1 or change[0] in files[name]
        files[name] = files[name].replace(*change, 1) if len(change) == 2 else change[0]
    files = {name: content for name, content in files.items() if content is not None}
    if redo_report and manifest["format_version"] <= pack.FORMAT_VERSION:
        files[pack.REPORT] = render_report(manifest, files)
    files[pack.MANIFEST] = pack.manifest_bytes(manifest, files)
    files |= {pack.SUMS: pack.sums_bytes(files)} if has_sums else {}
    container.write(to, files | ({pack.SIGNATURE: signature} if keep_signature else {}))
    return to


def lines_of(source, name, keep):
    """A CSV's header, and those of its lines that `keep` accepts."""
    header, *lines = container.read(source)[name].splitlines(keepends=True)
    return b"".join([header, *filter(keep, lines)])


def values_found_in_cited_lines(files):
    """Every value that the report shows beside a sealed line. It fails unless that line has it."""
    found = set()
    for cells, name, number in re.findall(
        r'<td>(<span class="cell">.*?)</td><td>.*?class="line" href="\./(.*?)">line&nbsp;(\d+)',
        files[pack.REPORT].decode(),
    ):
        line = read_rows(files[name])[int(number) - 2]
        for column, value in re.findall(r"<i>(.*?)</i> (.*?)</span>", cells):
            assert unescape(value) in (written := line[column.replace(" ", "_")], f"{written}:00"), (name, line)
            found.add(unescape(value))
    return found


@pytest.fixture
def no_builds(monkeypatch):
    monkeypatch.setattr(dbt, "build_scratch", lambda *_, **__: pytest.fail("This should have failed before a build."))
