"""How large a document may be, and how long it may take. A long amendment has about 1,200 lines."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from rulebook.base.errors import InputError
from rulebook.intake.limits import MEGABYTE

MAX_TEXT_BYTES = 2 * MEGABYTE
MAX_LINES = 20_000
MAX_LINE_CHARACTERS = 10_000
MAX_PDF_BYTES = 50 * MEGABYTE
MAX_PDF_PAGES = 1_500
MAX_PDF_SECONDS = 1_500
MAX_PDF_MEMORY_BYTES = 4096 * MEGABYTE
MAX_DRAFT_SECONDS: float = 120


@contextmanager
def time_limit(label: str) -> Iterator[None]:
    """Text that is all heading words, or all look-alike names, is slow to read even within the other limits."""
    if not hasattr(signal, "setitimer") or threading.current_thread() is not threading.main_thread():
        yield
        return

    def stop(*_: object) -> None:
        raise InputError(
            f"{label}: it was not read within the limit of {MAX_DRAFT_SECONDS} seconds. Import it in parts."
        )

    handler = signal.signal(signal.SIGALRM, stop)
    timer = signal.getitimer(signal.ITIMER_REAL)
    try:
        signal.setitimer(signal.ITIMER_REAL, MAX_DRAFT_SECONDS)
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, handler)
        signal.setitimer(signal.ITIMER_REAL, *timer)
