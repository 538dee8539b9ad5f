"""Run dbt in this process, and report on stdout as lines of JSON. `dbt.py` starts it."""

import gc
import json
import os
import sys
import threading
from typing import Any

from rulebook.base.errors import RulebookError
from rulebook.build.gate.worker import WORKER


def _die_with_parent() -> None:
    """Our stdin is a pipe from the parent, so it closes even when the parent is killed."""
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


def _kind(result: Any) -> str:
    if result.status == "fail":
        return "test"
    if result.node.name == "gate_results" and WORKER.has_broken_suite:
        return "suite"
    return "gate" if result.node.name == "gate_passed" else "error"


def main(arguments: list[str]) -> None:
    # Whatever a library prints goes to stderr, so that stdout has our reports alone.
    reports = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)

    def send(**report: Any) -> None:
        reports.write(json.dumps(report).encode() + b"\n")
        reports.flush()

    def on_event(event: Any) -> None:
        if event.info.name == "NodeCompiling":
            send(started=event.data.node_info.node_path)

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
    outcome = dbtRunner(callbacks=[on_event]).invoke(arguments)
    failures = [
        {"node": result.node.name, "kind": _kind(result), "message": result.message or ""}
        for result in outcome.result or []
        if result.status in ("error", "fail")
    ]
    if not outcome.success and not failures:
        failures.append({"node": "dbt", "kind": "error", "message": str(outcome.exception)})
    try:
        WORKER.finish()
    except RulebookError as error:
        failures.append({"node": "gate_docs", "kind": "error", "message": str(error)})
    send(failures=failures)
    # Tearing those objects down takes a second. The parent checkpoints the database.
    os._exit(0)


if __name__ == "__main__":
    main(sys.argv[1:])
