"""`rulebook --help`."""

import re
import subprocess
import sys

import pytest
from click.testing import CliRunner

from rulebook.cli.main import COMMANDS, main


def jobs(columns):
    """Under each heading, the text beside each command."""
    text = CliRunner().invoke(main, ["--help"], terminal_width=columns - 2).stdout
    sections = re.findall(r"^(\w.*):\n((?:  .*\n)+)", text.partition("Options:")[2], re.M)
    return {job: dict(re.findall(r"^  (\w+) +(.*(?:\n   .*)*)", lines, re.M)) for job, lines in sections}


def test_each_command_is_under_one_job_and_the_everyday_ones_come_first():
    found = jobs(80)
    assert sorted(name for commands in found.values() for name in commands) == sorted(COMMANDS)
    assert [next(iter(commands)) for commands in found.values()][:3] == ["show", "changes", "check"]
    assert {"draft", "review", "approve"} <= found["Add rules"].keys()


@pytest.mark.parametrize("columns", [80, 52])
def test_each_command_has_a_whole_sentence_which_fits_a_line_of_80_columns(columns):
    for commands in jobs(columns).values():
        for text in commands.values():
            assert re.fullmatch(r"[A-Z][^.]+\.", text) and (columns < 80 or "\n" not in text), text


def test_a_shell_completes_a_command_with_the_same_sentence():
    asked = {"_RULEBOOK_COMPLETE": "zsh_complete", "COMP_WORDS": "rulebook upc", "COMP_CWORD": "1"}
    offered = CliRunner().invoke(main, prog_name="rulebook", env=asked).stdout
    assert offered.splitlines()[1:] == ["upcoming", "List the changes that are announced for later days."]


def test_the_help_waits_for_no_database():
    code = (
        "import sys; from rulebook.cli.main import main; main(['--help'], standalone_mode=False); print(*sys.modules)"
    )
    printed = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert "Look up a rule:" in printed and not {"duckdb", "polars", "yaml"} & set(printed.splitlines()[-1].split())
