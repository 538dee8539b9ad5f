"""A pack's files, in a folder or a zip. A pack may come from anyone, so no name in it is ever used as a path."""

import hashlib
import io
import os
import re
import shutil
import struct
import tempfile
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from pathlib import Path

from rulebook.base.disk import flush_all, replacing, swap_in
from rulebook.base.errors import CheckError, InputError
from rulebook.base.litter import is_litter
from rulebook.pages.audit import pack, zips

MAX_FILES = 200_000
MAX_BYTES = 2_000_000_000
# A zip may unpack to this many times its size, and this much more.
MAX_RATIO, ALWAYS_ALLOWED_BYTES = 100, 50_000_000

_UNREADABLE_ZIP = (zipfile.BadZipFile, zlib.error, struct.error, NotImplementedError, RuntimeError, ValueError)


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


def read(path: Path, notes: list[str] | None = None) -> dict[str, bytes]:
    """Every file by its name in the pack, as it was written. `notes` gains what was passed over or put right."""
    if not (path.is_dir() or path.is_file()):
        raise InputError(f"{path}: there is no such folder or zip.")
    found = _read_folder(path) if path.is_dir() else _read_zip(path)
    # Zipping a pack's folder puts everything one level down.
    tops = {name.partition("/")[0] for name in found if not is_litter(name.partition("/")[0])}
    top = f"{tops.pop()}/" if len(tops) == 1 and pack.MANIFEST not in tops else ""
    files = {name.removeprefix(top): content for name, content in found.items()}
    if pack.MANIFEST not in files:
        raise InputError(f"{path} is not an audit pack: it has no {pack.MANIFEST}.")
    hashes, notes = _hashes(files), [] if notes is None else notes
    if litter := sorted(name for name in files if name not in hashes and any(map(is_litter, name.split("/")))):
        notes.append(f"Note: these are no part of the pack, and were ignored. Do not rely on them: {', '.join(litter)}")
    if restored := dict(_restored(files, hashes)):
        notes.append(
            f"Note: the line ends of {len(restored):,} of its files were changed on the way, and nothing else."
        )
    return {name: restored.get(name, files[name]) for name in files.keys() - set(litter)}


def _hashes(files: Mapping[str, bytes]) -> dict[str, str]:
    """What the pack claims, read leniently. Verifying reads it again."""
    if pack.SUMS in files:
        return {line[66:]: line[:64] for line in files[pack.SUMS].decode(errors="replace").splitlines()}
    return dict(re.findall(r'"([^"]+)": "([0-9a-f]{64})"', files[pack.MANIFEST].decode(errors="replace")))


def _restored(files: Mapping[str, bytes], hashes: Mapping[str, str]) -> Iterator[tuple[str, bytes]]:
    """Git and some mail and FTP programs change line ends. A file is put back only if it then has its hash."""
    for name, content in files.items():
        if name in (pack.SUMS, pack.SIGNATURE) and b"\r\n" in content:
            yield name, content.replace(b"\r\n", b"\n")
        elif name in hashes and hashlib.sha256(content).hexdigest() != hashes[name]:
            plain = content.replace(b"\r\n", b"\n")
            for form in {plain, plain.replace(b"\n", b"\r\n")}:
                if hashlib.sha256(form).hexdigest() == hashes[name]:
                    yield name, form


def _write_folder(folder: Path, files: Mapping[str, bytes]) -> None:
    exists = folder.is_dir()
    scratch = Path(tempfile.mkdtemp(prefix=".partial-", dir=folder if exists else folder.parent))
    try:
        for name, content in files.items():
            (path := scratch / "new" / name).parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        flush_all(set((scratch / "new").rglob("*")))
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
    _check_limits(path, 1, path.stat().st_size)
    try:
        with zipfile.ZipFile(io.BytesIO(content := path.read_bytes())) as archive:
            size = sum(member.file_size for member in archive.infolist())
            _check_limits(path, len(archive.infolist()), size)
            if _swells(path, size):
                raise InputError(f"{path} would unpack to over {MAX_RATIO} times its size, which is beyond the limit.")
            files = zips.read_members(content, archive)
    except zips.AmbiguousError as cause:
        raise CheckError(f"The pack {path} fails: {cause}.") from None
    except _UNREADABLE_ZIP as error:
        raise InputError(f"{path} is not an audit pack: it is no zip that can be read ({error}).") from None
    if any("\\" in name for name in files):
        raise InputError(
            f"{path} has backslashes in its names, as some Windows programs write them, and other programs unpack "
            "those in different ways. That is no sign of forgery. Unpack it, and verify and read the folder."
        )
    return files


def _swells(path: Path, unpacked: int) -> bool:
    return unpacked > ALWAYS_ALLOWED_BYTES + MAX_RATIO * path.stat().st_size


def _check_limits(path: Path, count: int, size: int) -> None:
    if count > MAX_FILES or size > MAX_BYTES:
        raise InputError(f"{path} is over a pack's limit of {MAX_FILES:,} files and {MAX_BYTES // 10**9} GB.")
