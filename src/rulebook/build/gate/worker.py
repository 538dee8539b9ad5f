"""Run Great Expectations in a process of its own, which imports it while dbt starts.

Under plain dbt no such process is started, and each call runs in place.
"""

import gc
import multiprocessing
import os
from contextlib import suppress
from importlib import import_module
from multiprocessing.connection import Connection
from typing import Any

from rulebook.base.errors import RulebookError

_MODULE = "rulebook.build.gate.validation"


class Worker:
    def __init__(self) -> None:
        self._connection: Connection | None = None
        self._is_busy = False
        self.has_broken_suite = False

    def start(self) -> None:
        """Call it before any thread is started, since it forks."""
        self._connection, theirs = multiprocessing.Pipe()
        multiprocessing.get_context("fork").Process(target=self._serve, args=(theirs,), daemon=True).start()
        theirs.close()

    def call(self, name: str, *arguments: Any, is_last: bool = False) -> Any:
        """Call a function of the validation module.

        Only `finish` waits for the last call. The process ends with it, and leaves its memory to the largest marts.
        """
        if self._connection is None:
            return getattr(import_module(_MODULE), name)(*arguments)
        self._connection.send((name, arguments, is_last))
        self._is_busy = True
        return None if is_last else self.finish()

    def finish(self) -> Any:
        if not (self._connection and self._is_busy):
            return None
        self._is_busy = False
        try:
            result = self._connection.recv()
        except EOFError:
            raise RulebookError("Great Expectations ended before it had answered.") from None
        if isinstance(result, Exception):
            raise result
        return result

    def _serve(self, connection: Connection) -> None:
        assert self._connection
        # With our copy of the other end closed, reading fails as soon as dbt's process dies.
        self._connection.close()
        gc.disable()
        with suppress(ImportError):
            import_module(_MODULE)
        gc.freeze()
        gc.enable()
        is_last = False
        with suppress(EOFError, OSError):
            while not is_last:
                name, arguments, is_last = connection.recv()
                try:
                    connection.send(getattr(import_module(_MODULE), name)(*arguments))
                except Exception as error:
                    connection.send(RulebookError(f"{type(error).__name__}: {error}"))
        os._exit(0)


WORKER = Worker()
