"""Every version of the keys that name a product or group."""

from rulebook.answers.evidence.days import DAY_TABLES
from rulebook.base.declaration import rule_table, rule_tables
from rulebook.warehouse.reader import Record, Rows, Warehouse, list_literal, literal

COLUMNS = ["rule_table", "key", "valid_from", "valid_to", "known_from", "known_to", "release_id", "values"]


def versions_naming(warehouse: Warehouse, name: str, table: str | None = None) -> list[Record]:
    """Rows of `rule_versions` whose key is `name`, or has it as a part, in the order of the declaration.

    A product has hundreds of expiries, holidays and closures, so those come only where their table is named.
    """
    usual = [one.name for one in rule_tables().values() if not one.lapses_on and one.name not in DAY_TABLES]
    tables = [rule_table(table).name] if table else usual
    versions = warehouse.records(
        "select * from rule_versions where list_contains(string_split({1}, ' '), rule_table) "
        "and (upper(key) = upper({0}) or list_contains(string_split(upper(key), '/'), upper({0}))) "
        "order by key, known_from, valid_from",
        name,
        " ".join(tables),
    )
    order = list(rule_tables())
    return sorted(versions, key=lambda version: order.index(version["rule_table"]))


def shared_versions(warehouse: Warehouse, products: list[str], table: str | None = None) -> list[Record]:
    """Those of groups' rows that have reached any of these products. Closures come only where their table is named."""
    tables = f"= {literal(rule_table(table).name)}" if table else f"not in {DAY_TABLES}"
    overlaps = " and ".join(
        f"{one}.{axis}_from < coalesce({other}.{axis}_to, 'infinity')"
        for one, other in (("held", "shared"), ("shared", "held"))
        for axis in ("valid", "known")
    )
    return warehouse.records(
        f"from rule_versions as held semi join shared_keys({list_literal(products)}) as shared "
        f"on held.rule_table = shared.rule_table and held.key = shared.key and {overlaps} "
        f"where rule_table {tables} and not list_contains({list_literal(products)}, split_part(key, '/', 1)) "
        "order by rule_table, key, known_from, valid_from"
    )


def values_of(version: Record) -> dict[str, str | None]:
    """A version's cells without its key. An absence has none."""
    key = rule_table(version["rule_table"]).key
    return {field: value for field, value in (version["cells"] or {}).items() if field not in key}


def describe(version: Record) -> str:
    if version["is_absent"]:
        return "absent"
    return ", ".join(f"{field}={value}" for field, value in values_of(version).items() if value is not None)


def history_rows(versions: list[Record], *, with_citations: bool) -> Rows:
    more = ["is_absent", "is_start_known", "certain_from", "source_file", "source_line"] if with_citations else []
    return Rows.of(COLUMNS + more, [version | {"values": describe(version)} for version in versions])
