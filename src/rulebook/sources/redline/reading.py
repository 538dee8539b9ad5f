"""Open a document of any format that we read."""

from pathlib import Path

from rulebook.base.errors import InputError
from rulebook.intake.decoding import decode
from rulebook.intake.limits import check_file
from rulebook.sources.redline.document import Document
from rulebook.sources.redline.furniture import mark_furniture
from rulebook.sources.redline.limits import MAX_PDF_BYTES, MAX_TEXT_BYTES
from rulebook.sources.redline.plaintext import read_text

_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\x00", b"MM\x00*")
_CONTAINERS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf", b"\x1f\x8b", b"PAR1")


def read_document(path: Path) -> Document:
    check_file(path, MAX_PDF_BYTES)
    with path.open("rb") as file:
        start = file.read(1024)
    if start.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"%PDF"):
        from rulebook.sources.redline.pdf.isolation import read_pdf_apart

        document = read_pdf_apart(path)
    elif start.startswith(_PICTURES):
        raise InputError(f"{path}: this is a picture. Run OCR on it, and import the text.")
    elif start.startswith(_CONTAINERS):
        raise InputError(f"{path}: this is neither text nor a PDF. Save it as a PDF, which keeps its marks.")
    else:
        check_file(path, MAX_TEXT_BYTES)
        document = read_text(decode(path.read_bytes(), str(path)), str(path))
    if not document.lines:
        raise InputError(f"{path}: the document is empty.")
    mark_furniture(document.lines)
    return document
