"""The rows of the marts that the page holds, frame by frame."""

from collections.abc import Iterator

from rulebook.base.declaration import RuleTable, declared, rule_tables
from rulebook.warehouse.reader import literal

_MARTS = {
    "subjects": "from subjects order by id, kind",
    "product_rules": "from product_rules_history order by product_id, valid_from, known_from",
    "rule_values": "from rule_values_history order by product_id, rule, valid_from, known_from",
    "product_changes": "select * exclude (name) from product_changes_history "
    "order by product_id, valid_from, rule, known_from",
    "tick_bands": "select * replace (array_to_string(possible_ticks::double[], ' or ') as possible_ticks) "
    "from tick_bands order by tick_bands_id, instrument != 'simple', instrument, channel, price_from nulls first",
    "block_bands": "from block_bands order by block_bands_id, instrument != 'simple', instrument, channel desc, "
    "above nulls first",
    "pull_periods": "from pull_periods order by all",
    "product_closures": "from product_closures_history order by product_id, closed_on, known_from",
    "holidays": "from holidays order by all",
    "documents": "from documents order by all",
    "findings": """
        select
            case
                when not is_waived then 'open'
                when has_unsealed_waiver then 'waived, unsealed'
                else 'waived'
            end as status,
            message, waived_because, severity, check_name, subject, product_id, valid_from, valid_to, rule_table,
            release_id
        from findings order by is_waived, severity, valid_from desc, check_name, subject, product_id, message
    """,
    "ledger": """
        with spans as (
            select release_id, min(valid_from) as first_day, max(valid_from) as last_day
            from statements where kind != 'witness' group by all
        )
        select
            entries.entry_number, entries.action, entries.release_id, entries.title, entries.source, entries.effective,
            entries.published_on, entries.recorded_at, entries.is_backfilled, entries.recorded_by, entries.replaces,
            entries.reason, releases.known_to, releases.replaced_by,
            least(spans.first_day, releases.effective_from) as first_day,
            greatest(spans.last_day, releases.effective_from) as last_day
        from ledger_entries as entries
        left join releases using (release_id)
        left join spans using (release_id)
        order by entries.recorded_at desc, entries.entry_number desc
    """,
}


def frame_queries() -> Iterator[tuple[str, str]]:
    yield from _MARTS.items()
    for table in rule_tables().values():
        own = f"where rule_table = {literal(table.name)}"
        yield f"versions/{table.name}", _versions(table, own)
        for name in ("doubts", "cell_sources"):
            yield f"{name}/{table.name}", f"select * exclude (rule_table) from {name}_history {own} order by all"
        # Expiries and holidays are most of a home's statements, and the page gives them no standing.
        if not table.lapses_on:
            yield f"statements/{table.name}", _statements(table, own)


def _versions(table: RuleTable, own: str) -> str:
    """A key's versions are neighbours, in order of their days."""
    order = [f"try_cast({name} as double)" if table.columns[name].is_number else name for name in table.key]
    return (
        f"select {_cells(table)}, is_absent, {', '.join(declared()['version_columns'])} from rule_versions {own} "
        f"order by {', '.join(order)}, key, valid_from, known_from"
    )


def _statements(table: RuleTable, own: str) -> str:
    periods = "valid_from, known_from, known_to, entry_number"
    return (
        f"select {_cells(table)}, cells is null as is_absent, kind = 'witness' as is_witness, mark, {periods} from ("
        f"select key, cells, kind, change as mark, {periods} from statements {own} union all "
        f"select key, null, 'omission', null, {periods} from omissions {own}) order by key, valid_from, entry_number"
    )


def _cells(table: RuleTable) -> str:
    """An absence has no cells, so its key is taken apart."""
    parts = [f"split_part(key, '/', {at + 1})" for at in range(len(table.key))] if table.key[1:] else ["key"]
    keys = [f"coalesce(cells['{name}'], {part}) as {name}" for name, part in zip(table.key, parts, strict=True)]
    return ", ".join([*keys, *(f"cells['{name}'] as {name}" for name in table.values)])
