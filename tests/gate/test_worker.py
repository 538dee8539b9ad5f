import subprocess
import sys

# The worker forks, so it gets a process with no threads of pytest's.
SCRIPT = """
import multiprocessing
from rulebook.base.errors import RulebookError
from rulebook.build.gate.worker import WORKER

WORKER.start()
(process,) = multiprocessing.active_children()
WORKER.call("no_such_function", is_last=True)
process.join(120)
print(process.exitcode)
try:
    WORKER.finish()
except RulebookError as error:
    print(error)
"""


def test_the_worker_ends_with_its_last_call_and_its_error_is_still_heard():
    done = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True, check=True)
    status, error = done.stdout.splitlines()
    assert status == "0"
    assert "has no attribute 'no_such_function'" in error
