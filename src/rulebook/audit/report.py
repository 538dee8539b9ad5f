"""A pack's report.html. It is made from the pack's own files alone, so verifying can make it again."""

import csv
import io
from collections.abc import Mapping
from typing import Any

from rulebook.audit import pack
from rulebook.spreadsheet import unguard
from rulebook.templating import render_template


def read_table(content: bytes) -> list[dict[str, str]]:
    rows = csv.DictReader(io.StringIO(content.decode()), restval="")
    return [{name: unguard(text) for name, text in row.items() if name} for row in rows]


def render_report(manifest: Mapping[str, Any], files: Mapping[str, bytes]) -> bytes:
    tables = []
    for name, title in manifest["tables"].items():
        rows = read_table(files[f"{name}.csv"])
        # The citation's columns follow the table's own.
        columns = list(rows[0])[: list(rows[0]).index("valid_from")] if rows else []
        tables.append({"name": name, "title": title, "columns": columns, "rows": rows})
    return render_template(
        f"pack_{manifest['format_version']}/report.html",
        manifest=manifest,
        tables=tables,
        releases={row["release_id"]: row for row in read_table(files[pack.RELEASES])},
        findings=read_table(files[pack.FINDINGS]),
        waivers=read_table(files[pack.WAIVERS]),
    ).encode()
