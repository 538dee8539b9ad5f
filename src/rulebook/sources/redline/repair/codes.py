"""Read product IDs, groups, cash markets and currencies."""

import re
from collections.abc import Collection

from rulebook.sources.redline.context import Context, reference
from rulebook.sources.redline.model import Kind, PrintedRow
from rulebook.sources.redline.repair.confusions import GROUP, STRUCK, group_readings, readings
from rulebook.sources.redline.repair.names import is_legal_form

# What a reading must make up for, in the costs of confusions.py.
_UNSEEN, _STRANGE, _ANY_CHARACTER = 0.7, 1.2, 1.0


def read_product(row: PrintedRow, printed: str, context: Context) -> str | None:
    """The ID, or a run of weekly IDs such as `ABC1/2/4/5`."""
    if context.is_ocr and not row.strike_signs and (single := _undoubled(printed)) != printed:
        row.remark(Kind.REPAIR, "One letter was read as two.", "product_id", drafted=single.upper())
        printed = single.upper()
    if not re.fullmatch(r"[A-Za-z0-9]{2,4}|[A-Za-z0-9]{1,3}[0-9](?: ?/ ?[0-9]){1,9}", printed):
        return None
    product = printed.upper()
    if product != printed:
        row.remark(
            Kind.REPAIR,
            "An ID has capitals only. Its letters may be misread too.",
            "product_id",
            drafted=product,
        )
    elif context.is_ocr and (product,) not in context.state.of(row.table):
        if re.search("[01]", product.partition("/")[0]) or product.isdigit():
            row.remark(Kind.DOUBT, "OCR confuses digits and letters, such as 0 and O.", "product_id", drafted=product)
        elif product.endswith("E") and row.table == "stock_futures":
            row.remark(Kind.DOUBT, "OCR reads an underlined F as E.", "product_id", drafted=product)
        elif row.is_loose and is_legal_form(product):
            row.remark(Kind.DOUBT, "This may be the end of the name, with the ID lost.", "product_id", "name")
    return product


def _undoubled(printed: str) -> str:
    """OCR that wavers between a letter's cases, or between E and an underlined F, prints both."""
    single = re.sub(r"(?i)([a-z])\1", lambda pair: pair[0] if pair[0][0] == pair[0][1] else pair[1], printed)
    return re.sub("(?:EF|FE)$", "F", single) if len(single) == 5 else single


def read_group(row: PrintedRow, printed: str, context: Context) -> str | None:
    countries = context.countries.get(row.printed("cash_market_id").upper())
    if re.fullmatch(GROUP, printed) and not row.strike_signs:
        if context.is_ocr and countries and countries[printed[:2]] == 1 and countries.total() > 3:
            row.remark(Kind.DOUBT, "No other row has this group's country on this cash market.", "group_id")
        return printed
    found = dict(group_readings(printed.replace(" ", "")))
    if len(printed) == 4:
        for group in context.groups:
            if sum(a != b for a, b in zip(group, printed.upper(), strict=True)) == 1:
                found.setdefault(group, _ANY_CHARACTER + 0.1)
    if not found or (not context.is_ocr and re.fullmatch(r"[A-Z0-9]{2,8}", printed) and min(found.values()) >= STRUCK):
        return _unusual_group(row, printed, context)
    known_countries = {group[:2] for group in context.groups}

    def cost(group: str) -> tuple[float, str]:
        is_strange = group[:2] not in (countries or known_countries)
        return found[group] + _STRANGE * is_strange + _UNSEEN * (group[2:] not in context.endings[row.table]), group

    group = min(found, key=cost)
    if group != printed:
        row.remark(
            Kind.REPAIR,
            "A group ID is two capitals and two digits.",
            "group_id",
            printed=printed,
            drafted=group,
        )
    return group


def _unusual_group(row: PrintedRow, printed: str, context: Context) -> str | None:
    if row.is_loose or not re.fullmatch(r"[A-Z0-9]{2,8}", printed):
        return None
    row.remark(Kind.DOUBT, "Kept as printed, though it is not two capitals and two digits.", "group_id")
    return printed


def read_market(row: PrintedRow, printed: str, context: Context) -> str | None:
    listed = reference("iso_10383")
    if printed in listed:
        return printed
    # Four capitals may be the document's own error, which is ours to record and not to mend.
    if not re.fullmatch("[A-Z]{4}", printed) and (market := _nearest(row, "cash_market_id", printed, listed, context)):
        return market
    if not re.fullmatch("[A-Za-z0-9]{4}", printed):
        return None
    row.remark(
        Kind.DOUBT,
        "Kept as printed, though it is not in ISO 10383.",
        "cash_market_id",
        printed=printed,
        drafted=printed.upper(),
    )
    return printed.upper()


def read_currency(row: PrintedRow, printed: str, context: Context) -> str | None:
    listed = reference("currencies")
    if printed in listed:
        return printed
    if re.fullmatch("[A-Z]{2}p", printed):
        # Traders write pence as GBp. In capitals it would be pounds, a hundred times as much.
        return None
    if currency := _nearest(row, "currency", printed, listed, context):
        return currency
    if not re.fullmatch("[A-Z]{3}", printed):
        return None
    row.remark(
        Kind.DOUBT,
        "Kept as printed, though it is not in ISO 4217.",
        "currency",
        printed=printed,
        drafted=printed,
    )
    return printed


def _nearest(row: PrintedRow, column: str, printed: str, listed: Collection[str], context: Context) -> str | None:
    """The listed code that the fewest misreadings explain, with a preference for the table's other codes."""
    found = readings(printed.replace(" ", ""))
    for index in range(len(printed) if len(printed) <= 6 else 0):
        # An underline that touches a letter is often read as one more.
        for reading, cost in readings(printed[:index] + printed[index + 1 :]).items():
            found.setdefault(reading, cost + STRUCK)
    usual = context.usual[row.table, column]
    ranked = sorted((cost + _UNSEEN * (code not in usual), code) for code, cost in found.items() if code in listed)
    if not ranked or (len(ranked) > 1 and ranked[0][0] == ranked[1][0]):
        return None
    row.remark(Kind.REPAIR, "This is the nearest code in use.", column, printed=printed, drafted=ranked[0][1])
    return ranked[0][1]
