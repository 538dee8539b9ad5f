"""Read a zip only if every program would read the same files from it.

Python goes by the directory at a zip's end. Others go by the headers between the files, or by extra fields in either.
"""

import stat
import struct
import zipfile
import zlib
from collections.abc import Iterator

_HEADER = struct.Struct("<4s2xHH4xIIIHH")
_MEMBER, _DESCRIPTOR, _END = b"PK\x03\x04", b"PK\x07\x08", b"PK\x05\x06"
_IS_ENCRYPTED, _HAS_DESCRIPTOR, _IS_UTF8 = 0x1, 0x8, 0x800
_SEE_ZIP64, _UNICODE_PATH = 0xFFFFFFFF, 0x7075
# Sizes, times, owners, permissions and padding. None can change a member's name or make it a link.
_HARMLESS_FIELDS = {0x0000, 0x0001, 0x000A, 0x4453, 0x5455, 0x5855, 0x7855, 0x7875, 0xA220, 0xCAFE, 0xD935}


class AmbiguousError(Exception):
    """Its message completes "the pack fails:"."""


def read_members(content: bytes, archive: zipfile.ZipFile) -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    seen, position = set[str](), 0
    for member in sorted(archive.infolist(), key=lambda member: member.header_offset):
        name = member.orig_filename
        if member.header_offset != position:
            raise AmbiguousError(f"the zip has bytes before {name!r} that its directory does not list")
        if cause := _refusal(member, seen):
            raise AmbiguousError(f"{name!r} {cause}")
        unpacked, position = _read(content, member)
        seen.add(name.removesuffix("/").casefold())
        if not member.is_dir():
            files[name] = unpacked
    if position != archive.start_dir or _END in archive.comment or not content.endswith(archive.comment):
        raise AmbiguousError("the zip has bytes that its directory does not list")
    if content[: len(content) - len(archive.comment)][-22:-18] != _END:
        raise AmbiguousError("the zip has bytes after its end")
    return files


def _refusal(member: zipfile.ZipInfo, seen: set[str]) -> str | None:
    name = member.orig_filename
    if {"", ".", ".."} & set(name.replace("\\", "/").removesuffix("/").split("/")) or name[1:2] == ":":
        return "is no plain path within the pack"
    if name != member.filename or name.removesuffix("/").casefold() in seen:
        return "has two names, or is there twice"
    if stat.S_IFMT(member.external_attr >> 16) not in (0, stat.S_IFREG, stat.S_IFDIR):
        return "is a link or a device, and a pack holds only files"
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) or member.flag_bits & _IS_ENCRYPTED:
        return "is compressed or encrypted in a way that a pack never is"
    return None


def _read(content: bytes, member: zipfile.ZipInfo) -> tuple[bytes, int]:
    """The member's bytes, and where the next one must start."""
    name, at = member.orig_filename, member.header_offset + _HEADER.size
    mark, flags, method, *described, name_size, extra_size = _HEADER.unpack_from(content, member.header_offset)
    start = at + name_size + extra_size
    own_name = content[at : at + name_size].decode("utf-8" if flags & _IS_UTF8 else "cp437")
    for kind, field in (*_fields(member.extra), *_fields(content[at + name_size : start])):
        if kind == _UNICODE_PATH and field[5:] != name.encode():
            raise AmbiguousError(
                f"{name!r} has two names: some programs unpack it as {field[5:].decode(errors='replace')!r}"
            )
        if kind not in (*_HARMLESS_FIELDS, _UNICODE_PATH):
            raise AmbiguousError(f"{name!r} has an extra field, {kind:#06x}, that programs may read in different ways")
    listed, left_open = (member.CRC, member.compress_size, member.file_size), [0] * bool(flags & _HAS_DESCRIPTOR)
    agrees = all(own in (theirs, _SEE_ZIP64, *left_open) for own, theirs in zip(described, listed, strict=True))
    if (mark, own_name, method) != (_MEMBER, name, member.compress_type) or not agrees:
        raise AmbiguousError(f"{name!r} is described in two ways")
    end = start + member.compress_size
    unpacked = content[start:end]
    if method == zipfile.ZIP_DEFLATED:
        # Asking for little more than the size that was declared keeps a false one from filling the memory.
        unpacked = (stream := zlib.decompressobj(-zlib.MAX_WBITS)).decompress(unpacked, member.file_size + 1)
        has_one_end = stream.eof and not stream.unused_data
    else:
        has_one_end = not (flags & _HAS_DESCRIPTOR and _DESCRIPTOR in unpacked)
    if not has_one_end or (zlib.crc32(unpacked), len(unpacked)) != (member.CRC, member.file_size):
        raise AmbiguousError(f"{name!r} is damaged, or does not end where the zip's directory says")
    if flags & _HAS_DESCRIPTOR:
        forms = (mark + struct.pack(form, *listed) for mark in (_DESCRIPTOR, b"") for form in ("<IQQ", "<III"))
        end += len(next((form for form in forms if content.startswith(form, end)), b""))
    return unpacked, end


def _fields(extra: bytes) -> Iterator[tuple[int, bytes]]:
    while len(extra) >= 4:
        kind, size = struct.unpack_from("<HH", extra)
        yield kind, extra[4 : 4 + size]
        extra = extra[4 + size :]
