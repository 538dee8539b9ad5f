"""Read a PDF in a process of its own. A small file can unpack to gigabytes, or send the parser in circles."""

import multiprocessing
from contextlib import suppress
from multiprocessing.connection import Connection
from pathlib import Path

from rulebook.errors import InputError
from rulebook.intake.limits import MEGABYTE
from rulebook.redline import limits
from rulebook.redline.document import Document


def read_pdf_apart(path: Path) -> Document:
    context = multiprocessing.get_context("spawn")
    receiver, sender = context.Pipe(duplex=False)
    worker = context.Process(target=_work, args=(path, sender), daemon=True)
    worker.start()
    sender.close()
    try:
        if not receiver.poll(limits.MAX_PDF_SECONDS):
            raise InputError(
                f"{path}: the PDF was not read within the limit of {limits.MAX_PDF_SECONDS} seconds."
            )
        result = receiver.recv()
    except EOFError:
        raise InputError(f"{path}: the PDF is damaged and cannot be read. Download it again.") from None
    finally:
        worker.kill()
        worker.join()
        receiver.close()
    if isinstance(result, InputError):
        raise result
    assert isinstance(result, Document)
    return result


def _work(path: Path, sender: Connection) -> None:
    from rulebook.redline.pdf.pages import read_pdf

    with suppress(ImportError, ValueError, OSError):  # Not every system lets a process limit its memory.
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (limits.MAX_PDF_MEMORY_BYTES,) * 2)
    try:
        sender.send(read_pdf(path.read_bytes(), str(path)))
    except InputError as error:
        sender.send(error)
    except MemoryError:
        limit = limits.MAX_PDF_MEMORY_BYTES // MEGABYTE
        sender.send(
            InputError(f"{path}: reading the PDF takes more than the limit of {limit:,} MB of memory.")
        )
