"""Read a PDF in a process of its own. A small file can unpack to gigabytes, or send the parser in circles."""

import pickle
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

from rulebook.base.errors import InputError
from rulebook.intake.limits import MEGABYTE
from rulebook.sources.redline import limits
from rulebook.sources.redline.document import Document


def read_pdf_apart(path: Path) -> Document:
    # -P keeps a file in the current folder from standing in for a module.
    command = [sys.executable, "-P", "-m", __name__, str(path)]
    try:
        worker = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, timeout=limits.MAX_PDF_SECONDS)
    except subprocess.TimeoutExpired:
        raise InputError(
            f"{path}: the PDF was not read within the limit of {limits.MAX_PDF_SECONDS} seconds."
        ) from None
    if worker.returncode:
        cause = "".join(worker.stderr.decode(errors="replace").splitlines()[-1:]) or f"status {worker.returncode}"
        raise InputError(f"{path}: the PDF reader stopped with {cause}.")
    result: Document | InputError = pickle.loads(worker.stdout)
    if isinstance(result, InputError):
        raise result
    return result


def _read(path: Path) -> Document | InputError:
    from rulebook.sources.redline.pdf.pages import read_pdf

    with suppress(ImportError, ValueError, OSError):  # Not every system lets a process limit its memory.
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (limits.MAX_PDF_MEMORY_BYTES,) * 2)
    try:
        return read_pdf(path.read_bytes(), str(path))
    except InputError as error:
        return error
    except MemoryError:
        limit = limits.MAX_PDF_MEMORY_BYTES // MEGABYTE
        return InputError(f"{path}: reading the PDF takes more than the limit of {limit:,} MB of memory.")


if __name__ == "__main__":
    sys.stdout.buffer.write(pickle.dumps(_read(Path(sys.argv[1]))))
