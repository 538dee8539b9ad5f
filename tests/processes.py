"""Run commands as real processes."""

import os
import subprocess
import sys
from pathlib import Path

BIN = Path(sys.executable).parent


def start(home, *arguments, environment=None, **options):
    return subprocess.Popen(
        [BIN / "rulebook", "--home", home.root, *map(str, arguments)],
        env=os.environ | (environment or {}),
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        **options,
    )


def finish(process):
    stdout, stderr = process.communicate(timeout=500)
    return subprocess.CompletedProcess(process.args, process.returncode, stdout, stderr)


def run(home, *arguments, **options):
    return finish(start(home, *arguments, **options))
