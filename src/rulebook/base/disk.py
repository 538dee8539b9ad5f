"""Locks and writes that survive a crash."""

import errno
import os
import shutil
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from rulebook.base.errors import InputError

# Past this many files, one sync of the disk is quicker than one for each.
_FILES_WORTH_A_FULL_SYNC = 200
LOCK_FILE = ".rulebook.lock"
LOCK_WAIT_SECONDS = 900

Notify = Callable[[str], None]


def silent(message: str) -> None:
    """The Notify for a caller that wants no progress."""


@contextmanager
def locked(folder: Path, notify: Notify = silent, *, shared: bool = False) -> Iterator[int]:
    """Hold a lock on a folder, and yield its descriptor.

    The lock is on a file in it, since NFS shares no lock on a folder between machines. The file stays for good, and
    the kernel lets go when the holder dies.
    """
    try:
        import fcntl
    except ImportError:
        raise InputError("This command needs Linux, macOS or WSL, for their file locks.") from None

    descriptor = _open_lock(folder / LOCK_FILE, shared=shared)
    deadline = None
    try:
        while True:
            try:
                fcntl.flock(descriptor, (fcntl.LOCK_SH if shared else fcntl.LOCK_EX) | fcntl.LOCK_NB)
                break
            except BlockingIOError:
                if deadline is None:
                    notify(f"Waiting for another run in {folder} to finish.")
                    deadline = time.monotonic() + LOCK_WAIT_SECONDS
                elif time.monotonic() > deadline:
                    raise InputError(f"Another run still holds {folder}. Try again when it ends.") from None
                time.sleep(0.05)
        yield descriptor
    finally:
        os.close(descriptor)


def _open_lock(path: Path, *, shared: bool) -> int:
    try:
        # NFS gives an exclusive lock only on a file that is open for writing.
        return os.open(path, os.O_RDWR | os.O_CREAT, 0o666)
    except OSError as error:
        if error.errno not in (errno.EACCES, errno.EPERM, errno.EROFS, errno.ENOSPC, errno.EDQUOT):
            raise
        if path.exists():
            return os.open(path, os.O_RDONLY)
        if shared:
            # A writer would have made the file, so there is none to wait for.
            return os.open(path.parent, os.O_RDONLY)
        raise


def flush(path: Path) -> None:
    """Put a file's bytes, or a folder's names, on the disk."""
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
        if sys.platform == "darwin":
            import fcntl

            # There, fsync stops at the drive's own cache.
            with suppress(OSError):
                fcntl.fcntl(descriptor, fcntl.F_FULLFSYNC)
    except OSError as error:
        # Some network file systems cannot sync a folder.
        if error.errno not in (errno.EINVAL, errno.ENOTSUP) or not path.is_dir():
            raise
    finally:
        os.close(descriptor)


def flush_all(paths: set[Path]) -> None:
    if len(paths) > _FILES_WORTH_A_FULL_SYNC:
        os.sync()
    else:
        for path in paths:
            flush(path)


def swap_in(new: Path, path: Path) -> None:
    """Replace `path` in one step: a reader finds the old file or the new one, whole."""
    flush(new)
    new.replace(path)
    flush(path.parent)


def check_replaceable(path: Path) -> None:
    if not path.parent.is_dir():
        raise InputError(f"Cannot write {path}: the folder {path.parent} does not exist.")
    if path.exists() and not path.is_file():
        raise InputError(f"Cannot write {path}: it is not a regular file.")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a name to write to, which becomes `path` only if the block succeeds."""
    check_replaceable(path)
    partial = path.with_name(f".{path.name[:50]}.{os.getpid()}.partial")
    try:
        yield partial
        swap_in(partial, path)
    finally:
        partial.unlink(missing_ok=True)


def write_folder(folder: Path, files: Mapping[str, bytes]) -> None:
    """A new folder appears whole or not at all. In one that exists, no file is ever replaced."""
    if folder.is_dir():
        _write_new(folder, files)
        return
    made = [folder, *(parent for parent in folder.parents if not parent.exists())]
    folder.parent.mkdir(parents=True, exist_ok=True)
    scratch = Path(tempfile.mkdtemp(prefix=".partial-", dir=folder.parent))
    try:
        (partial := scratch / "new").mkdir()
        _write_new(partial, files)
        partial.rename(folder)
    finally:
        shutil.rmtree(scratch)
    for path in made:
        flush(path.parent)


def _write_new(folder: Path, files: Mapping[str, bytes]) -> None:
    written = []
    try:
        for name, content in files.items():
            (folder / name).parent.mkdir(exist_ok=True)
            with (folder / name).open("xb") as file:
                written.append(folder / name)
                file.write(content)
            flush(folder / name)
        flush(folder)
    except BaseException:
        for path in written:
            path.unlink()
        raise
