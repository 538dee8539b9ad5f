"""How a failure becomes a message and an exit status. Status 1 is kept for data that failed a check."""

import errno
import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import click

from rulebook.base.errors import RulebookError, printable

_STOP_SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]
_SIGNALLED = 128
_BROKEN_PIPE = _SIGNALLED + 13


@contextmanager
def reported(ctx: click.Context) -> Iterator[None]:
    received: list[int] = []
    try:
        with _unwinding_on_signals(received):
            yield
    except (click.exceptions.Exit, SystemExit):
        raise
    except click.ClickException as error:
        raise click.UsageError(printable(error.format_message()), getattr(error, "ctx", None)) from None
    except BaseException as error:  # A panic in polars is no Exception.
        # A library may turn the interruption into an error of its own.
        if received or isinstance(error, KeyboardInterrupt | click.Abort):
            number = received[0] if received else signal.SIGINT
            _say(f"Stopped by {signal.Signals(number).name}.")
            ctx.exit(_SIGNALLED + number)
        if isinstance(error, OSError) and error.errno == errno.EPIPE:
            with suppress(OSError):  # Python would try again to flush what the reader no longer wants.
                os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(_BROKEN_PIPE)
        if os.environ.get("RULEBOOK_TRACEBACK") and not isinstance(error, RulebookError | OSError):
            raise
        _say(f"Error: {_message(error)}")
        ctx.exit(error.exit_status if isinstance(error, RulebookError) else 2)


def _message(error: BaseException) -> str:
    if isinstance(error, RulebookError):
        return str(error)
    if isinstance(error, OSError):
        return ": ".join(map(str, filter(None, [error.filename, error.strerror or error])))
    if isinstance(error, MemoryError):
        return "there is not enough memory."
    cause = " ".join(str(error).split())[:300]
    return f"unexpected {type(error).__name__}: {cause}. Set RULEBOOK_TRACEBACK=1 to see where."


def _say(message: str) -> None:
    with suppress(OSError):
        click.echo(printable(message), err=True)


@contextmanager
def _unwinding_on_signals(received: list[int]) -> Iterator[None]:
    """Make a request to stop unwind the stack, so that partial files are removed. A second one does not cut in."""

    def stop(number: int, _: object) -> None:
        received.append(number)
        if len(received) == 1:
            raise KeyboardInterrupt

    is_main = threading.current_thread() is threading.main_thread()
    # Under nohup, or in a shell's background job, a signal is ignored on purpose.
    heeded = [number for number in _STOP_SIGNALS if is_main and signal.getsignal(number) != signal.SIG_IGN]
    before = {number: signal.signal(number, stop) for number in heeded}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
