"""Write the page."""

from pathlib import Path
from typing import Any

from rulebook.answers.products.words import label
from rulebook.base import times
from rulebook.base.declaration import RuleTable, declared, rule_tables
from rulebook.base.disk import replacing
from rulebook.base.spreadsheet import FORMULA_START
from rulebook.base.templating import render_template
from rulebook.base.version import __version__
from rulebook.pages.explorer.frames import pack
from rulebook.pages.explorer.overview import overview
from rulebook.pages.explorer.queries import frame_queries
from rulebook.warehouse.reader import Warehouse


def write_explorer(warehouse: Warehouse, path: Path) -> None:
    warehouse.refuse_drafts("No page was written.")
    page = render_template("explorer.html", data=explorer_data(warehouse), head=warehouse.head, version=__version__)
    with replacing(path) as partial:
        partial.write_text(page, encoding="utf-8")


def explorer_data(warehouse: Warehouse) -> dict[str, Any]:
    today = times.today()
    return {
        "today": str(today),
        "by_publication": warehouse.home.by_publication,
        "formula_start": FORMULA_START,
        "tables": [_described(table) for table in rule_tables().values()],
        "rule_labels": {rule: label(rule) for rule in declared()["rules"]},
        "overview": overview(warehouse, today),
        "frames": {name: pack(warehouse, sql) for name, sql in frame_queries()},
    }


def _described(table: RuleTable) -> dict[str, Any]:
    return {
        "name": table.name,
        "title": table.title,
        "annex": table.annex,
        "key": table.key,
        "columns": [*table.key, *table.values],
        "numbers": [column.name for column in table.columns.values() if column.is_number],
        "is_pulled": table.is_pulled,
        "lapses_on": table.lapses_on,
    }
