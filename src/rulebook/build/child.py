"""Run dbt in this process, and report on stdout as lines of JSON. `dbt.py` starts it."""

import gc
import json
import os
import sys
import threading
from typing import Any

from rulebook.base.errors import RulebookError
from rulebook.build.gate.worker import WORKER

_SENDING = threading.Lock()


def _die_with_parent() -> None:
    """Our stdin is a pipe from the parent, so it closes even when the parent is killed."""
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


def _send(**message: Any) -> None:
    with _SENDING:
        print(json.dumps(message), flush=True)


def _on_event(event: Any) -> None:
    if event.info.name == "NodeCompiling":
        _send(started=event.data.node_info.node_path)


def main(arguments: list[str]) -> None:
    if "tag:gate" not in arguments:
        WORKER.start()
    threading.Thread(target=_die_with_parent, daemon=True).start()
    # dbt makes millions of objects, and most stay alive. Looking for garbage among them takes a tenth of a build.
    gc.disable()
    # A thread whose query has ended would wait 5 ms for its turn, thousands of times.
    sys.setswitchinterval(0.0005)
    from dbt.cli.main import dbtRunner

    # dbt imports each Python model from a temporary file, whose bytecode nobody would remove.
    sys.dont_write_bytecode = True
    outcome = dbtRunner(callbacks=[_on_event]).invoke(arguments)
    failures = [
        {"node": result.node.name, "status": str(result.status), "message": result.message or ""}
        for result in outcome.result or []
        if result.status in ("error", "fail")
    ]
    if not outcome.success and not failures:
        failures.append({"node": "dbt", "status": "error", "message": str(outcome.exception)})
    try:
        WORKER.finish()
    except RulebookError as error:
        failures.append({"node": "gate_docs", "status": "error", "message": str(error)})
    _send(failures=failures)
    # Tearing those objects down takes a second. The parent checkpoints the database.
    os._exit(0)


if __name__ == "__main__":
    main(sys.argv[1:])
