"""Hand each row's new values to the gatherer, and check its old ones against what we hold."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from pathlib import Path

from rulebook.base.errors import InputError
from rulebook.drafts import fields
from rulebook.drafts.circulars import finding, wording
from rulebook.drafts.circulars.columns import Headings, is_identifying
from rulebook.drafts.circulars.table import Printed, Table
from rulebook.drafts.gathering import Gatherer, kind_named
from rulebook.intake import limits
from rulebook.intake.headings import squeeze
from rulebook.intake.numbers import Marks


def read_table(path: Path, flags: Sequence[str], day: date | None, gatherer: Gatherer) -> None:
    """`flags` are those of --column, and `day` is that of each row that has none of its own."""
    headings, report = Headings(flags), gatherer.report
    sheets = finding.layouts(path, headings.recognise, report)
    layouts = list(sheets.values())
    written = [heading for layout in layouts for heading in layout.headings]
    if missing := headings.named.keys() - set(map(squeeze, written)):
        raise InputError(
            f"--column: no heading of {path} is that of {headings.named[min(missing)]}. They are: {', '.join(written)}"
        )
    usable = {sheet: layout for sheet, layout in sheets.items() if any(map(headings.is_key, layout.headings))}
    if not usable:
        raise InputError(
            f"{layouts[0].grid.label if layouts else path}: no column has the products' IDs. Name it with --column "
            "product_id=HEADING, and see that tabs, commas, semicolons, bars or two spaces lie between the columns."
        )
    report.notices += [
        f"{sheets[sheet].grid.label}: skipped, as it has no IDs" for sheet in sheets if sheet not in usable
    ]
    unknown: set[str] = set()
    for sheet, layout in usable.items():
        table = Table(sheet, layout, headings, day, report)
        printed = list(table.printed())
        marks = wording.decimal_marks(table.cells, has_decimal_points=layout.grid.delimiter == ",")
        _hand_over([each for each in printed if _is_wanted(each.subject, gatherer, unknown)], gatherer, marks)
    if len(unknown) > limits.MAX_UNKNOWN_IDS_SHOWN:
        report.problems.append(f"{path}: {len(unknown):,} IDs are not on record. Only the first few are listed")


def _is_wanted(subject: str, gatherer: Gatherer, unknown: set[str]) -> bool:
    """`unknown` gathers the IDs that the gatherer will refuse. It is given only the first few."""
    if gatherer.allows_new or subject in gatherer.holdings.kinds or kind_named(subject):
        return True
    unknown.add(subject)
    return len(unknown) <= limits.MAX_UNKNOWN_IDS_SHOWN


def _hand_over(printed: list[Printed], gatherer: Gatherer, marks: Marks) -> None:
    identifying = defaultdict(list)
    for each in printed:
        kinds = gatherer.holdings.kinds.get(each.subject, {"kind"} if kind_named(each.subject) else None)
        if each.age == "new" or (not each.age and not is_identifying(each.name)):
            _add(each, gatherer, marks)
        elif not kinds:
            if is_identifying(each.name):
                _add(each, gatherer, marks)
        elif each.name == "name" or not ("product" in kinds or ("group" in kinds and fields.group_table(each.name))):
            continue
        elif not each.age:
            identifying[each.subject, each.name].append(each)
        elif differences := ", ".join(_differences(each, gatherer, marks)):
            gatherer.report.notices.append(f"{each.where}: this is not what we hold for {each.subject}: {differences}")
    # If one of a product's rows changes such a value, its other rows say what holds on their own days.
    for rows in identifying.values():
        for each in rows if any(_differences(each, gatherer, marks) for each in rows) else ():
            _add(each, gatherer, marks)


def _add(each: Printed, gatherer: Gatherer, marks: Marks) -> None:
    gatherer.add(each.subject, each.name, each.cell, each.days, each.where, marks)


def _differences(each: Printed, gatherer: Gatherer, marks: Marks) -> list[str]:
    try:
        values = fields.read_field(each.name, each.cell, marks)
    except ValueError as cause:
        return [str(cause)]
    held = {target: gatherer.holdings.value(each.subject, target, each.days.first) for target, _ in values}
    return [
        f"{target} is {held[target] or 'not on record'}, and not {value}"
        for target, value in values
        if fields.comparable(held[target] or "") != fields.comparable(value)
    ]
