"""A pack's files, in a folder or a zip. A pack may come from anyone, so no name in it is ever used as a path."""

import os
import shutil
import stat
import tempfile
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from pathlib import Path

from rulebook.base.disk import flush, replacing, swap_in
from rulebook.base.errors import CheckError, InputError
from rulebook.base.litter import is_litter
from rulebook.pages.audit import pack

MAX_FILES = 200_000
MAX_BYTES = 2_000_000_000
# A zip may unpack to this many times its size, and this much more.
MAX_RATIO, ALWAYS_ALLOWED_BYTES = 100, 50_000_000

_UNREADABLE_ZIP = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, ValueError)


def is_zip(path: Path) -> bool:
    return path.suffix.lower() == ".zip"


def check_free(path: Path) -> None:
    is_empty_folder = path.is_dir() and not is_zip(path) and not any(path.iterdir())
    if os.path.lexists(path) and not is_empty_folder:
        raise InputError(f"{path} already exists, and a pack is never overwritten. Name a new folder or zip.")


def write(path: Path, files: Mapping[str, bytes]) -> None:
    """The pack appears whole or not at all."""
    check_free(path)
    size = sum(map(len, files.values()))
    _check_limits(path, len(files), size)
    path.parent.mkdir(parents=True, exist_ok=True)
    if not is_zip(path):
        _write_folder(path, files)
        return
    with replacing(path) as partial:
        for method in (zipfile.ZIP_DEFLATED, zipfile.ZIP_STORED):
            with zipfile.ZipFile(partial, "w", method) as archive:
                for name in sorted(files):
                    archive.writestr(name, files[name])
            if not _swells(partial, size):
                break


def read(path: Path) -> dict[str, bytes]:
    """Every file by its name in the pack, without what a file manager adds."""
    if not (path.is_dir() or path.is_file()):
        raise InputError(f"{path}: there is no such folder or zip.")
    found = _read_folder(path) if path.is_dir() else _read_zip(path)
    # Zipping a pack's folder puts everything one level down.
    tops = {name.partition("/")[0] for name in found if not is_litter(name.partition("/")[0])}
    top = f"{tops.pop()}/" if len(tops) == 1 and pack.MANIFEST not in tops else ""
    files = {name.removeprefix(top): content for name, content in found.items()}
    if pack.MANIFEST not in files:
        raise InputError(f"{path} is not an audit pack: it has no {pack.MANIFEST}.")
    listed = {line[66:] for line in files.get(pack.SUMS, b"").decode(errors="replace").split("\n")}
    return {name: files[name] for name in files if name in listed or not any(map(is_litter, name.split("/")))}


def _write_folder(folder: Path, files: Mapping[str, bytes]) -> None:
    exists = folder.is_dir()
    scratch = Path(tempfile.mkdtemp(prefix=".partial-", dir=folder if exists else folder.parent))
    try:
        for name, content in files.items():
            (path := scratch / "new" / name).parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        for path in (scratch / "new").rglob("*"):
            flush(path)
        # A folder that exists may be someone's current one, so it is filled. The manifest makes it a pack.
        for path in sorted((scratch / "new").iterdir(), key=lambda p: p.name == pack.MANIFEST) if exists else ():
            swap_in(path, folder / path.name)
        if not exists:
            swap_in(scratch / "new", folder)
    finally:
        shutil.rmtree(scratch)


def _read_folder(folder: Path) -> dict[str, bytes]:
    paths, size = {}, 0
    for name, found in _walk(folder):
        if not found.is_file(follow_symlinks=False):
            raise CheckError(f"The pack {folder} fails: {name} is a link or a device, and a pack holds only files.")
        paths[name], size = Path(found.path), size + found.stat().st_size
        _check_limits(folder, len(paths), size)
    return {name: path.read_bytes() for name, path in paths.items()}


def _walk(root: Path) -> Iterator[tuple[str, os.DirEntry[str]]]:
    folders = [""]
    while folders:
        with os.scandir(root / (folder := folders.pop())) as entries:
            for found in entries:
                if found.is_dir(follow_symlinks=False):
                    folders.append(f"{folder}{found.name}/")
                else:
                    yield folder + found.name, found


def _read_zip(path: Path) -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    _check_limits(path, 1, path.stat().st_size)
    try:
        with zipfile.ZipFile(path) as archive:
            members = archive.infolist()
            size = sum(member.file_size for member in members)
            _check_limits(path, len(members), size)
            if _swells(path, size):
                raise InputError(f"{path} would unpack to over {MAX_RATIO} times its size, which is beyond the limit.")
            for member in members:
                if cause := _refusal(member, files):
                    raise CheckError(f"The pack {path} fails: {member.orig_filename!r} {cause}.")
                if not member.is_dir():
                    with archive.open(member) as file:
                        # Asking for the size that was declared keeps a false one from filling the memory.
                        files[member.filename] = file.read(member.file_size)
    except _UNREADABLE_ZIP as error:
        raise InputError(f"{path} is not an audit pack: it is no zip that can be read ({error}).") from None
    return files


def _refusal(member: zipfile.ZipInfo, files: Mapping[str, bytes]) -> str | None:
    name = member.orig_filename
    if {"", ".", ".."} & set(name.removesuffix("/").split("/")) or "\\" in name or name[1:2] == ":":
        return "is no plain path within the pack"
    if name != member.filename or name in files:
        return "has two names, or is there twice"
    if stat.S_IFMT(member.external_attr >> 16) not in (0, stat.S_IFREG, stat.S_IFDIR):
        return "is a link or a device, and a pack holds only files"
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        return "is compressed in a way that a pack never is"
    return None


def _swells(path: Path, unpacked: int) -> bool:
    return unpacked > ALWAYS_ALLOWED_BYTES + MAX_RATIO * path.stat().st_size


def _check_limits(path: Path, count: int, size: int) -> None:
    if count > MAX_FILES or size > MAX_BYTES:
        raise InputError(f"{path} is over a pack's limit of {MAX_FILES:,} files and {MAX_BYTES // 10**9} GB.")
