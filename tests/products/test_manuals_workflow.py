"""The manual's workflow for GitHub Actions, run night after night in fresh clones of a repository on disk."""

import os
import re
import shutil
import subprocess
import sys

import yaml

from rulebook.base.project import PROJECT

(WORKFLOW,) = re.findall(r"```yaml\n(.*?)```", (PROJECT / "docs/operations.md").read_text(), re.S)
STEPS = yaml.safe_load(WORKFLOW)["jobs"]["build"]["steps"]
# Only the mail is real. A build hands over a warehouse that is already built.
STAND_INS = {
    "make": "",
    "gh": '[ -z "$IS_DOWN" ] && cat >> "$INBOX"',
    "rulebook": 'case $3 in pull) ;; build) cp "$BUILT" . ;; *) exec "$PYTHON" -m rulebook "$@" ;; esac',
}


def test_a_mail_is_sent_once_and_is_not_lost_if_sending_fails(desk, tmp_path):
    (tools := tmp_path / "bin").mkdir()
    for name, text in STAND_INS.items():
        (tools / name).write_text(f"#!/bin/sh\n{text}\n")
        (tools / name).chmod(0o755)
    inbox, first = tmp_path / "inbox", tmp_path / "first"
    environment = os.environ | {
        "PATH": f"{tools}:{os.environ['PATH']}",
        "GIT_CONFIG_GLOBAL": os.devnull,
        "RULEBOOK": str(tools / "rulebook"),
        "PYTHON": sys.executable,
        "BUILT": str(desk.warehouse),
        "INBOX": str(inbox),
    }

    def shell(script, folder, **more):
        return subprocess.run(["sh", "-ec", script], cwd=folder, env=environment | more, capture_output=True).returncode

    def night(name, **more):
        inbox.write_text("")
        assert shell(f"git clone origin {name}", tmp_path) == 0
        statuses = [shell(step["run"], tmp_path / name, **more) for step in STEPS if "run" in step]
        return any(statuses), inbox.read_text()

    shutil.copytree(desk.seeds, first / "seeds")
    (first / "scripts").mkdir()
    for name in (".gitignore", "scripts/scheduled-build.sh"):
        shutil.copy(PROJECT / name, first / name)
    start = f"git init; {STEPS[2]['run']}; git add .; git commit -m Start; git clone --bare . ../origin"
    assert shell(start, first) == 0

    assert night("monday", IS_DOWN="1") == (True, "")
    has_failed, mail = night("tuesday")
    assert not has_failed and "Recorded since the last mail" in mail
    assert night("wednesday") == (False, "")
