"""Write the explorer: one page that holds every version, and filters them by two dates."""

from collections import defaultdict
from itertools import count
from pathlib import Path
from typing import Any

from rulebook import __version__, times
from rulebook.declaration import rule_tables
from rulebook.disk import replacing
from rulebook.output import text_of
from rulebook.templating import render_template
from rulebook.warehouse import Warehouse


def write_explorer(warehouse: Warehouse, path: Path) -> None:
    page = render_template("explorer.html", data=explorer_data(warehouse), head=warehouse.head, version=__version__)
    with replacing(path) as partial:
        partial.write_text(page, encoding="utf-8")


def explorer_data(warehouse: Warehouse) -> dict[str, Any]:
    """Versions as arrays of small numbers, which index lists of instants, releases and texts.

    explorer.js names the positions. Texts repeat a great deal, so this keeps 100,000 versions to a few megabytes.
    """
    entries = warehouse.rows("select distinct recorded_at from ledger_entries order by all").data
    releases = warehouse.records("select * from releases order by entry_number")
    release_numbers = {release["release_id"]: number for number, release in enumerate(releases)}
    texts: dict[str | None, int] = defaultdict(count().__next__)
    keys: dict[str, dict[str, list[list[int | None]]]] = {table: defaultdict(list) for table in rule_tables()}
    for table, key, known_from, known_to, release_id, line, is_start_known, days, cells in warehouse.rows(
        "with instants as (select recorded_at, row_number() over (order by recorded_at) - 1 as number "
        "  from (select distinct recorded_at from ledger_entries)) "
        "select rule_table, key, opened.number, closed.number, release_id, source_line, is_start_known, "
        "[valid_from, valid_to, certain_from]::varchar[], coalesce(map_values(cells), []) from rule_versions "
        "join instants as opened on known_from = opened.recorded_at "
        "left join instants as closed on known_to = closed.recorded_at order by key, valid_from, known_from"
    ).data:
        cited = [known_from, known_to, release_numbers[release_id], line, int(is_start_known)]
        keys[table][key].append(cited + [texts[text] for text in (*days, *cells)])
    described = ("release_id", "title", "source", "effective", "published_on", "recorded_at")
    return {
        "today": str(times.today()),
        "instants": [text_of(instant) for (instant,) in entries],
        "releases": [
            {name: text_of(release[name]) for name in described} | {"is_backfilled": release["is_backfilled"]}
            for release in releases
        ],
        "texts": list(texts),
        "tables": [
            {
                "name": table.name,
                "title": f"{table.title} · {table.annex}",
                "key": table.key,
                "columns": [*table.key, *table.values],
                "has_trading_groups": table.has_trading_groups,
                "keys": list(keys[table.name].items()),
            }
            for table in rule_tables().values()
        ],
    }
