"""The releases that come with the package, for a home that was made before them or without them."""

import re
from dataclasses import dataclass, field
from typing import Any

from rulebook.base.disk import replacing
from rulebook.base.home import Home
from rulebook.base.project import PROJECT
from rulebook.ledger import format as ledger
from rulebook.ledger import provenance
from rulebook.ledger.chain import ended_ids
from rulebook.ledger.format import Entry
from rulebook.ledger.integrity import read_chain, verify
from rulebook.ledger.recording import Draft
from rulebook.ledger.repeats import content_of
from rulebook.ledger.waivers import read_waivers, render_waivers

SHIPPED = Home(PROJECT)
SHIPPED_COUNT = 87
"""How many entries we ship. A checkout that is used as a home has its owner's after them."""


def shipped_entries() -> list[Entry]:
    return read_chain(ledger.read_lines(SHIPPED.ledger)[:SHIPPED_COUNT])[0]


def is_model_labelled(home: Home, entry: Entry, shipped: list[Entry]) -> bool:
    """Every shipped release is, under whatever ID. Any other has to say so."""
    if re.search(r"model[- ]labell?ed", f"{entry.title} {entry.source} {provenance.recorded_by(home, entry)}", re.I):
        return True
    return any(
        _content(home, entry) == _content(SHIPPED, ours)
        for ours in shipped
        if (ours.table_files, ours.effective) == (entry.table_files, entry.effective)
    )


def _content(home: Home, entry: Entry) -> object:
    return content_of(entry, {name: provenance.read_sealed(home, entry, name) for name in entry.table_files})


def model_labelled_ids(home: Home) -> set[str]:
    entries = read_chain(ledger.read_lines(home.ledger))[0] if home.ledger.is_file() else []
    shipped = shipped_entries()
    return {e.release_id for e in entries if e.action == "release" and is_model_labelled(home, e, shipped)}


@dataclass
class Lacking:
    drafts: list[Draft] = field(default_factory=list)
    waivers: list[dict[str, Any]] = field(default_factory=list)
    """The shipped waivers, for a home that has had no shipped release. Any other may have dropped some on purpose."""
    notices: list[str] = field(default_factory=list)


def lacking_from(home: Home) -> Lacking:
    """What the home lacks, in the order that it was shipped. The home's own entries always stand."""
    entries, lacking = verify(home), Lacking()
    held = {entry.release_id.lower(): entry for entry in entries if entry.action != "withdrawal"}
    ended, usable, has_any = ended_ids(entries), {""}, False
    for entry in verify(SHIPPED)[:SHIPPED_COUNT]:
        name = entry.release_id
        files = {file: provenance.read_sealed(SHIPPED, entry, file) for file in entry.files.split()}
        if entry.action == "withdrawal":
            if name in usable - ended:
                lacking.drafts.append(Draft(entry, {"reason.txt": files["reason.txt"]}))
        elif own := held.get(name.lower()):
            if content_of(own, provenance.sealed_files(home, own)) == content_of(entry, files):
                usable.add(own.release_id)
                has_any = True
            else:
                lacking.notices.append(f"Passed over {name}: this home has other rows under that ID.")
        elif entry.replaces in ended or entry.replaces not in usable:
            lacking.notices.append(f"Passed over {name}: it replaces {entry.replaces}, which does not count here.")
        else:
            usable.add(name)
            documents = [SHIPPED.root / row["sealed_file"] for row in provenance.documents_of(SHIPPED, entry)]
            lacking.drafts.append(Draft(entry, {file: files[file] for file in entry.table_files}, documents=documents))
    if lacking.drafts and not has_any:
        own_waivers = read_waivers(home)
        lacking.waivers = [waiver for waiver in read_waivers(SHIPPED) if waiver not in own_waivers]
    return lacking


def add_waivers(home: Home, waivers: list[dict[str, Any]]) -> None:
    if waivers:
        with replacing(home.waivers) as partial:
            partial.write_bytes(render_waivers([*read_waivers(home), *waivers]))
