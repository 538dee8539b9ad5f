"""Exit statuses, locks, syncing, and text that must not steer a terminal."""

import errno
import json
import os
import signal
import stat
import subprocess
import sys

import click
import pytest
from click.testing import CliRunner

from rulebook.base import disk
from rulebook.base.errors import CheckError, InputError
from rulebook.base.templating import render_template
from rulebook.cli.failures import reported
from rulebook.warehouse import output
from rulebook.warehouse.reader import Rows

WAITING_WRITER = """
import sys, time, click
from pathlib import Path
from rulebook.cli.failures import reported
from rulebook.base.disk import replacing

@click.command()
def wait():
    with reported(click.get_current_context()), replacing(Path(sys.argv[1])) as partial:
        partial.write_text("half")
        print("ready", flush=True)
        time.sleep(60)

wait([])
"""


@pytest.mark.parametrize(
    ("error", "status"),
    [
        (CheckError("a \x1b[2J"), 1),
        (InputError("a \u202e"), 2),
        (KeyError("two\nlines"), 2),
        (MemoryError(), 2),
        (BaseException("a panic\nin a library"), 2),
        (KeyboardInterrupt(), 130),
    ],
)
def test_only_a_failed_check_exits_with_1(monkeypatch, error, status):
    @click.command()
    def fail():
        with reported(click.get_current_context()):
            raise error

    monkeypatch.delenv("RULEBOOK_TRACEBACK", raising=False)
    result = CliRunner().invoke(fail, color=True)
    assert result.exit_code == status and result.stderr.removesuffix("\n").isprintable() and result.stderr


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP, signal.SIGINT])
def test_a_terminated_command_leaves_no_partial_file(tmp_path, number):
    command = [sys.executable, "-c", WAITING_WRITER, tmp_path / "out.csv"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)
    ) as process:
        assert process.stdout.readline() and any(tmp_path.iterdir())
        process.send_signal(number)
    assert process.returncode == 128 + number and not any(tmp_path.iterdir())


def test_the_lock_is_on_a_file_and_keeps_a_writer_out(tmp_path, monkeypatch):
    monkeypatch.setattr(disk, "LOCK_WAIT_SECONDS", 0)
    with disk.locked(tmp_path, shared=True) as lock, disk.locked(tmp_path, shared=True):
        assert stat.S_ISREG(os.fstat(lock).st_mode)
        with pytest.raises(InputError, match="still holds"), disk.locked(tmp_path):
            pass


@pytest.mark.parametrize("has_lock_file", [True, False])
def test_a_read_only_folder_can_be_locked_for_reading(tmp_path, monkeypatch, has_lock_file):
    def open_read_only(path, flags, *more, real=os.open):
        if flags != os.O_RDONLY:
            raise OSError(errno.EROFS, "Read-only file system")
        return real(path, flags, *more)

    if has_lock_file:
        (tmp_path / disk.LOCK_FILE).touch()
    monkeypatch.setattr(os, "open", open_read_only)
    with disk.locked(tmp_path, shared=True) as lock:
        assert stat.S_ISREG(os.fstat(lock).st_mode) == has_lock_file


def test_what_is_written_is_synced_with_the_folders_that_name_it(tmp_path, monkeypatch):
    synced = set()
    monkeypatch.setattr(os, "fsync", lambda descriptor: synced.add(os.fstat(descriptor).st_ino))
    disk.write_folder(tmp_path / "a" / "b", {"c": b"1"})
    with disk.replacing(tmp_path / "d") as partial:
        partial.write_text("2")
    assert {path.stat().st_ino for path in (tmp_path, *tmp_path.rglob("*"))} <= synced


def test_control_and_direction_characters_are_spelled_out_in_headings_and_cells():
    rows = Rows(["a\x1b[2J"], [("b\u202e\x9b",)])
    assert all(output.render(rows, form).replace("\n", "").isprintable() for form in ("table", "json"))
    assert json.loads(output.render(rows, "json")) == rows.records()


def test_a_pages_data_has_no_direction_character_to_give_back():
    page = render_template("explorer.html", data={"name": ["a\u202eb"]}, head="\x1b", version="")
    assert '{"name":["a\\\\u202eb"]}' in page and "\x1b" not in page
