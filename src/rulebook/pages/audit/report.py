"""A pack's report.html. It is made from the pack's own files alone, so verifying can make it again."""

from collections.abc import Mapping
from typing import Any

from rulebook.base.templating import render_template
from rulebook.ledger.provenance import read_rows as read_table
from rulebook.pages.audit import pack, report_2, report_3, report_4


def render_report(manifest: Mapping[str, Any], files: Mapping[str, bytes]) -> bytes:
    version = manifest["format_version"]
    arrange = {1: _plain_tables, 2: report_2.arrange, 3: report_3.arrange, 4: report_4.arrange}[version]
    return render_template(
        f"pack_{version}/report.html",
        manifest=manifest,
        releases={row["release_id"]: row for row in read_table(files[pack.RELEASES])},
        findings=read_table(files[pack.FINDINGS]),
        waivers=read_table(files[pack.WAIVERS]),
        **arrange(manifest, files),
    ).encode()


def _plain_tables(manifest: Mapping[str, Any], files: Mapping[str, bytes]) -> dict[str, Any]:
    tables = []
    for name, title in manifest["tables"].items():
        rows = read_table(files[f"{name}.csv"])
        # The citation's columns follow the table's own.
        columns = list(rows[0])[: list(rows[0]).index("valid_from")] if rows else []
        tables.append({"name": name, "title": title, "columns": columns, "rows": rows})
    return {"tables": tables}
