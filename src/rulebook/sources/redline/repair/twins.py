"""Mend a product's row from the same product in another table, or in the warehouse."""

import re
from collections import defaultdict
from dataclasses import dataclass

from rulebook.sources.drafting.state import State
from rulebook.sources.redline.marks import Text
from rulebook.sources.redline.model import Kind, PrintedRow
from rulebook.sources.redline.repair.confusions import GROUP, group_readings
from rulebook.sources.redline.repair.names import likeness, rename

_TWIN_TABLES = {"stock_options": "premium_thresholds", "premium_thresholds": "stock_options"}
_SOUND_ID = r"(?![0-9]+$)[A-Z0-9]{2,4}(?:/[0-9])*"
_MAX_DAMAGED = 300


@dataclass(frozen=True)
class Twin:
    product: str
    name: str
    group: str
    place: str


def mend_from_twins(rows: list[PrintedRow], state: State) -> None:
    by_table: defaultdict[str, list[PrintedRow]] = defaultdict(list)
    for row in rows:
        by_table[row.table].append(row)
    for table, own in list(by_table.items()):
        others = by_table[_TWIN_TABLES[table]] if table in _TWIN_TABLES else []
        twins = {
            key[0]: Twin(key[0], values.get("name", ""), values.get("group_id", ""), "the warehouse")
            for key, values in state.of(table).items()
        }
        printed = {
            row.printed("product_id"): Twin(
                row.printed("product_id"), row.printed("name"), row.printed("group_id"), row.line.place
            )
            for row in others
            if re.fullmatch(_SOUND_ID, row.printed("product_id"))
        }
        twins = {**printed, **twins}
        taken = {row.printed("product_id") for row in own}
        free = [twin for twin in twins.values() if twin.product not in taken]
        damaged = [row for row in own if row.printed("product_id") not in twins and _is_suspect(row)]
        for row in damaged[:_MAX_DAMAGED]:
            _mend_id(row, twins, free)
        unclaimed = {(twin.name, twin.group): twin for twin in free}
        for row in own:
            if twin := twins.get(row.printed("product_id").upper()):
                _compare(row, twin)
            elif twin := unclaimed.get((row.printed("name"), row.printed("group_id"))):
                why = f"This name and group have the ID {twin.product} in {twin.place}."
                row.remark(Kind.DOUBT, why, "product_id")


def _is_suspect(row: PrintedRow) -> bool:
    return bool(row.strike_signs) or not re.fullmatch(_SOUND_ID, row.printed("product_id"))


def _mend_id(row: PrintedRow, twins: dict[str, Twin], free: list[Twin]) -> None:
    printed, group = row.printed("product_id"), row.printed("group_id")
    if printed.upper() in twins and not printed.isdigit():
        return

    def has_group(twin: Twin) -> bool:
        return twin.group in group_readings(group) or twin.group[1:] == group[1:]

    scores = sorted(
        (
            (likeness(row.printed("name"), twin.name), likeness(printed, twin.product), twin.product)
            for twin in free
            if has_group(twin)
        ),
        reverse=True,
    )
    if not scores or scores[0][0] < 0.75 or (len(scores) > 1 and scores[1][:2] == scores[0][:2]):
        return
    if re.fullmatch(_SOUND_ID, printed) and scores[0][1] < 0.5:
        return
    twin = twins[scores[0][2]]
    why = f"The ID is garbled. This one has the same name and group in {twin.place}."
    row.remark(Kind.REPAIR, why, "product_id", drafted=twin.product)
    row.cells["product_id"] = Text.of(twin.product)
    if likeness(row.printed("name"), twin.name) < 1 and not twin.name.startswith(row.printed("name") + " "):
        rename(row, twin.name, f"The name is from {twin.place} too.")


def _compare(row: PrintedRow, twin: Twin) -> None:
    name, group = row.printed("name"), row.printed("group_id")
    if twin.name and name != twin.name:
        if re.search("[§°©®¢£€]", name) and likeness(name, twin.name) > 0.6:
            rename(row, twin.name, f"The name is garbled. This one is from {twin.place}.")
        elif twin.place != "the warehouse":
            row.remark(Kind.DOUBT, f"On {twin.place} this product is named {twin.name!r}.", "name")
    if group != twin.group and re.fullmatch(GROUP, twin.group):
        if row.strike_signs and twin.group in group_readings(group):
            row.remark(Kind.REPAIR, f"The group is from {twin.place}.", "group_id", drafted=twin.group)
            row.cells["group_id"] = Text.of(twin.group)
        elif re.fullmatch(GROUP, group) and twin.place != "the warehouse":
            row.remark(Kind.DOUBT, f"On {twin.place} this product's group is {twin.group}.", "group_id")
