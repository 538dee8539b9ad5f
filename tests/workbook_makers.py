"""Write workbooks, down to XML that openpyxl would not write."""

import zipfile

import openpyxl
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont


def write_workbook(path, rows, prepare=None, patches=()):
    """`prepare` gets the sheet. Each patch is old and new bytes, of which the old must be somewhere in the file."""
    workbook = openpyxl.Workbook()
    for row in rows:
        workbook.active.append(row)
    if prepare:
        prepare(workbook.active)
    workbook.save(path)
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name).replace(b" />", b"/>") for name in archive.namelist()}
    for old, new in patches:
        assert any(old in content for content in parts.values()), old
        parts = {name: content.replace(old, new) for name, content in parts.items()}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return path


def rich(*runs):
    """Each run is text, or text and the settings of its font."""
    return CellRichText([run if isinstance(run, str) else TextBlock(InlineFont(**run[1]), run[0]) for run in runs])


def styled(cells, **style):
    def prepare(sheet):
        for name in cells.split():
            for attribute, value in style.items():
                setattr(sheet[name], attribute, value)

    return prepare
