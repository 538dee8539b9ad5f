"""What an earlier version's rules, changes and rulings may say: only what a sealed source gave for that product.

We cannot work those files out again, so each is read as untrusted text. No cell may be free words.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from datetime import date

from rulebook.ledger.provenance import read_rows
from rulebook.pages.audit import pack, rules, rulings
from rulebook.pages.audit.quick_csv import register_texts
from rulebook.warehouse.reader import Record, Rows, Warehouse

_TABLES = {pack.RULES: "written_rules", pack.RULE_CHANGES: "written_changes", pack.RULINGS: "written_rulings"}
_DAYS = ("first_day", "last_day", "carried_from", "earliest_on", "latest_on")
_LISTINGS = {("is_listed", "true"): "listed", ("is_listed", "false"): "delisted"}

# A claim is that a source and a release give a product's rule a value. A part of it that is null is not claimed.
# Earlier versions cited T7's bands by the pull of their newest row, a change in T7 by the pull of its day, and a move
# to a group for that group's other value. They repeated a value as the other one where only its family was contested.
# Such a claim is split: the value must have been given, and the release must speak of the product.
_BANDS = "source in ('t7_tick_rules', 't7_block_sizes')"
_CLAIMS = {
    pack.RULES: f"""
        select product_id, rule, value, source, release_id, {_BANDS} from written_rules where value is not null
        union select product_id, rule, other_value, null, other_release_id,
            {_BANDS} or other_value = value or source in ('trading_hours', 'allocation_schemes')
        from written_rules where other_release_id is not null
        union select product_id, rule, value, null, confirmed_by, true
        from (from written_rules union all by name select null::varchar as confirmed_by) where confirmed_by is not null
    """,
    pack.RULE_CHANGES: """
        select product_id, rule, new_value, source, release_id, starts_with(source, 't7_') from written_changes
        where change != 'renamed'
        union select product_id, rule, old_value, null, null, false from written_changes where change != 'renamed'
        union select unnest([product_id, new_value]), 'formerly', old_value, source, release_id, false
        from written_changes where change = 'renamed'
        union select product_id, 'name', name, null, null, false from written_changes
    """,
    pack.RULINGS: "select distinct product_id, rule, null, rule_table, release_id, true from written_rulings",
}
_UNFOUNDED = """
    with whole (product_id, rule, value, source, release_id, is_split) as materialized ({claims}),
    claims as materialized (
        select * exclude (is_split) from whole where value is not null and is_split is not true
        union select product_id, rule, value, null, null from whole where value is not null and is_split
        union select product_id, rule, null, source, null from whole where value is null or is_split
        union select product_id, rule, null, null, release_id from whole where value is null or is_split
    ),
    pulls as (select rule_table, release_id, valid_from as pulled_on from pull_periods where known_to is null),
    speakers as (select distinct * exclude (rule, value) from given_values),
    candidates as (
        select claims as claim, given.* exclude (rule, value) from claims
        inner join given_values as given using (product_id, rule, value)
        union all
        select claims as claim, speakers.* from claims inner join speakers using (product_id) where claims.value is null
    ),
    founded as (
        select claim from candidates
        left join pulls on candidates.source = pulls.rule_table and claim['release_id'] = pulls.release_id
        where coalesce(claim['source'] = source, true) and (
            claim['release_id'] is null or claim['release_id'] = candidates.release_id
            -- A pull that drops a row speaks of its product too.
            or (pulled_from <= pulled_on and (pulled_on < pulled_to or claim['value'] is null))
        )
    )
    from claims except select unnest(claim) from founded order by all
"""


def read(files: Mapping[str, bytes], names: set[str], asked: pack.Asked) -> dict[str, Rows]:
    """Those of the named files that are weighed here. An empty cell is null."""
    headers = {
        pack.RULES: rules.columns_of(asked),
        pack.RULE_CHANGES: rules.CHANGE_COLUMNS,
        pack.RULINGS: rulings.COLUMNS,
    }
    return {
        name: Rows.of(columns, [{key: text or None for key, text in row.items()} for row in read_rows(files[name])])
        for name, columns in headers.items()
        if name in names and name in files
    }


def form_problems(files: Mapping[str, bytes], written: Mapping[str, Rows], asked: pack.Asked) -> Iterator[str]:
    """What no version wrote, whatever the releases say."""
    is_sound = {pack.RULES: _is_stretch, pack.RULE_CHANGES: _is_change, pack.RULINGS: _is_ruling}
    for name, rows in written.items():
        if pack.csv_bytes(rows) != files[name]:
            yield f"{name} is not what the releases give: it does not have its format's columns"
            continue
        records = rows.records()
        for line, row in enumerate(records, 2):
            named = {row["product_id"], row["old_value"] if row.get("change") == "renamed" else None}
            is_asked = row["product_id"] and (not asked.products or named.intersection(asked.products))
            if not (
                is_asked and all(_is_day(row[day]) for day in _DAYS if row.get(day)) and is_sound[name](row, asked)
            ):
                yield f"{name} is not what the releases give: no version wrote a row like its row {line}"
                break
        else:
            if name == pack.RULES:
                yield from (f"{name} is not what the releases give: {problem}" for problem in _misfits(records, asked))


def register(warehouse: Warehouse, written: Mapping[str, Rows]) -> None:
    for name, rows in written.items():
        register_texts(warehouse, _TABLES[name], rows.columns, rows.data)


def value_problems(warehouse: Warehouse, names: list[str]) -> Iterator[str]:
    """Each value that no source gave for its product, and each release that is cited for what it does not say."""
    for name in names:
        warehouse.connection.execute(
            "create temporary table if not exists given_values as from intermediate.int_given_values"
        )
        for product, rule, value, *cited in warehouse.rows(_UNFOUNDED.format(claims=_CLAIMS[name])).data:
            said = f"gave {product} {value!r} as its {rule}" if value else f"speaks of {product}'s {rule}"
            where = f" in {', '.join(filter(None, cited))}" * any(cited)
            yield f"{name} is not what the releases give: no sealed source {said}{where}"


def _is_day(text: str) -> bool:
    try:
        return str(date.fromisoformat(text)) == text
    except ValueError:
        return False


def _is_within(row: Record, asked: pack.Asked) -> bool:
    return str(asked.on) <= (row["first_day"] or "") <= (row["last_day"] or "") <= str(asked.through)


def _is_stretch(row: Record, asked: pack.Asked) -> bool:
    filled = {name for name, text in row.items() if text} - {"product_id", "rule", "first_day", "last_day", "standing"}
    cited = {"value", "is_date_certain", "source", "release_id"}
    shapes: dict[str, list[set[str]]] = {
        "confirmed": [cited | ({"confirmed_by"} & row.keys())],
        "carried": [cited, cited | {"carried_from"}],
        "contested": [cited | {"other_release_id"}, cited | {"other_release_id", "other_value"}],
        "not on record": [set()],
        "not listed": [set()],
    }
    is_flag = row["is_date_certain"] in ("true", "false", None)
    return _is_within(row, asked) and is_flag and filled in shapes.get(row["standing"], [])


def _is_change(row: Record, asked: pack.Asked) -> bool:
    kind = _LISTINGS.get((row["rule"], row["new_value"]), "amended")
    return (
        row["change"] == ("renamed" if row["rule"] == "product_id" else kind)
        and bool(row["old_value"] or row["new_value"])
        and "" < (row["earliest_on"] or "") <= str(asked.through)
    )


def _is_ruling(row: Record, asked: pack.Asked) -> bool:
    return _is_within(row, asked) and row["rule"] in rulings.RULES and row["is_in_doubt"] in ("true", "false")


def _misfits(rows: list[Record], asked: pack.Asked) -> Iterator[str]:
    """Each rule has one row for each day, and a gap is only ever in a rule that the product has or must have."""
    stretches = defaultdict(list)
    for row in rows:
        stretches[row["product_id"], row["rule"]].append(row)
    products = {*asked.products, *(row["product_id"] for row in rows if row["value"])}
    for (product, rule), held in stretches.items():
        if product not in products or not (rule in rules.ALWAYS or any(row["value"] for row in held)):
            yield f"it has only gaps for {product!r} and {rule!r}"
        elif _days(held) != [(asked.on.toordinal(), asked.through.toordinal())]:
            yield f"it does not have one row for each day of {product}'s {rule}"
        elif rule != "is_listed" and _days(row for row in held if row["standing"] == "not listed") != _days(
            row for row in stretches.get((product, "is_listed"), ()) if row["value"] == "false"
        ):
            yield f"{product}'s {rule} is not listed on other days than the product"


def _days(rows: Iterable[Record]) -> list[tuple[int, int]]:
    """The rows' days as they come, joined where one row starts on the day after the one before."""
    spans: list[tuple[int, int]] = []
    for row in rows:
        first, last = (date.fromisoformat(row[name]).toordinal() for name in ("first_day", "last_day"))
        spans.append((spans.pop()[0] if spans and spans[-1][1] + 1 == first else first, last))
    return spans
