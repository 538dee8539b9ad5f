"""Follow each cell to its line, its release and that release's document."""

import re

from rulebook.answers.evidence.cells import cells_of, key_list
from rulebook.answers.evidence.remarks import with_remark
from rulebook.answers.evidence.subjects import Question
from rulebook.answers.evidence.trail import Evidence
from rulebook.warehouse.reader import Record, Warehouse, literal

_PLACE = re.compile(r"(?:page|line|row)s? \d+(?:[-,] ?\d+)*", re.IGNORECASE)


def gather(warehouse: Warehouse, question: Question, keys: list[tuple[str, str]], rules: Record) -> list[Evidence]:
    """The evidence for each table and key, in the order given. `rules` is the product's row of `product_rules`."""
    found = {key: Evidence(*key) for key in keys}
    names = [name for _, name in keys]
    asked = f"{literal(question.on)}, {literal(question.known_at)}"
    for version in warehouse.records(f"select * from evidence({key_list(names)}, {asked})"):
        if evidence := found.get((version["rule_table"], version["key"])):
            evidence.versions.append(version)
    cells = [cell for (table, key, _), cell in cells_of(warehouse, question, names).items() if (table, key) in found]
    releases = _releases(warehouse, [cell["release_id"] for cell in cells])
    notes = _notes(warehouse, names)
    for cell in cells:
        note = notes.get((cell["rule_table"], cell["key"], cell["release_id"], cell["source_line"]))
        place = _PLACE.match(note or "")
        found[cell["rule_table"], cell["key"]].cells[cell["field"]] = (
            releases[cell["release_id"]]
            | with_remark(cell, rules)
            | {"note": note, "document_place": place and place[0]}
        )
    return list(found.values())


def _releases(warehouse: Warehouse, release_ids: list[str]) -> dict[str, Record]:
    releases = warehouse.records(
        "select release_id, title, source, effective, published_on, recorded_at, is_backfilled, replaces, recorded_by, "
        "drafted_by, approved_by, string_agg(documents.name, ', ' order by documents.name) as document, "
        "string_agg(sha256, ', ' order by documents.name) as document_sha256, "
        "string_agg(sealed_file, ', ' order by documents.name) as document_file "
        "from releases left join documents using (release_id) "
        f"where list_contains({key_list(release_ids)}, release_id) group by all"
    )
    return {release["release_id"]: release for release in releases}


def _notes(warehouse: Warehouse, keys: list[str]) -> dict[tuple[object, ...], str]:
    sql = (
        "select rule_table, key, release_id, source_line, note from statements"
        f" where list_contains({key_list(keys)}, key)"
    )
    return {tuple(line): note for *line, note in warehouse.rows(sql).data if note}
