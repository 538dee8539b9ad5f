"""Keep a query, or a command's output, from writing over a home's own files.

A read-only database still lets DuckDB write any file, and its settings can allow folders but not forbid one. So each
statement that names a file to write is read first. This guards against mistakes: it is no sandbox.
"""

import os
import re
from collections.abc import Iterator
from itertools import groupby, pairwise
from pathlib import Path
from urllib.parse import unquote

import duckdb

from rulebook.base.disk import LOCK_FILE
from rulebook.base.errors import InputError
from rulebook.base.home import Home

_FILE_SETTING = re.compile(r"(?!(file_)?search_path)\w+_(path|directory|directories|output|location)")
_LOGGERS = re.compile(r"enable_(logging|profiling)\W*\(", re.IGNORECASE)
_MAY_WRITE = re.compile(r"copy|attach|export|import|set|pragma|enable_", re.IGNORECASE)
_TOKEN = re.compile(r"""[eE]?'(?:[^']|'')*'(?:\s*\n\s*')?|"(?:[^"]|"")*"|\w+|:=|=>|.""", re.DOTALL)


def check_writable(path: Path, home: Home) -> None:
    """Refuse the seeds, a warehouse, what a build left, and any folder that holds them."""
    real, root = Path(os.path.realpath(path)), home.root.resolve()
    is_warehouse = real.parent == root and re.fullmatch(r"warehouse.*\.duckdb(\.wal)?", real.name, re.IGNORECASE)
    if (
        is_warehouse
        or root.is_relative_to(real)
        or any(_is_within(real, own) for own in (home.seeds, home.ledger, home.warehouse, root / LOCK_FILE))
        or (real.exists() and _is_within(real, home.target))
        or (real.is_file() and real.stat().st_nlink > 1 and any(_is_within(real, own) for own in home.seeds.rglob("*")))
    ):
        raise InputError(f"{path}: writing there could damage the home, which is read-only here. Choose another place.")


def check_sql(sql: str, home: Home) -> None:
    if not _MAY_WRITE.search(sql):
        return
    for is_end, tokens in groupby(_tokens(sql), lambda token: token == ";"):
        for name in () if is_end else _written(list(tokens)):
            local = re.sub(r"^(file:(//(localhost)?)?|duckdb:|sqlite:)", "", name, flags=re.IGNORECASE)
            for spelling in {local, unquote(local)} - {""}:
                check_writable(Path(os.path.expanduser(spelling)), home)  # noqa: PTH111


def _is_within(real: Path, own: Path) -> bool:
    if real.is_relative_to(os.path.realpath(own)):
        return True
    return own.exists() and any(path.exists() and path.samefile(own) for path in (real, *real.parents))


def _tokens(sql: str) -> Iterator[str]:
    """DuckDB says where each token starts. Keywords and names come in lower case."""
    # In ASCII it does not matter whether it counts bytes or characters.
    starts = [start for start, _ in duckdb.tokenize(re.sub(r"[^\x01-\x7f]", lambda m: "_ "[m[0].isspace()], sql))]
    for start, end in pairwise([*starts, len(sql)]):
        text = sql[start:end]
        if not text.startswith(("--", "/*")) and (match := _TOKEN.match(text)):
            yield match[0] if match[0][-1] in "'\"" else match[0].lower()


def _written(tokens: list[str]) -> Iterator[str]:
    """The files and folders that one statement would write."""
    outer = _outside_brackets(tokens)
    words = [token for _, token in outer]
    if words[:1] in (["explain"], ["prepare"]):
        start = next((i for i, word in outer if word in ("copy", "attach", "export", "set", "pragma")), None)
        if start is not None:
            yield from _written(tokens[start:])
    elif "copy" in words and "to" in words and words[0] in ("copy", "with") and words[1:3] != ["from", "database"]:
        place = outer[words.index("to")][0] + 1
        yield (target := _name(tokens, place))
        yield from (
            f"{target}/{_name(tokens, i + 1)}" for i in range(place, len(tokens)) if tokens[i] == "filename_pattern"
        )
    elif words[:1] == ["attach"] and not re.search(r"[(,] read_only( true)? [,)]", " ".join(tokens)):
        keywords = ("attach", "or", "replace", "if", "not", "exists", "database")
        yield _name(tokens, next((i for i, token in enumerate(tokens) if token not in keywords), 0))
    elif words[:1] == ["export"]:
        yield _name(tokens, outer[words.index("to")][0] + 1 if "to" in words else 2)
    elif words[:1] == ["import"] or words[:2] == ["pragma", "import_database"]:
        for statement in duckdb.extract_statements(" ".join(tokens)):
            yield from _written(list(_tokens(statement.query))) if "import" not in statement.query[:20] else ()
    elif words[:1] in (["set"], ["pragma"]) and words[1:2] != ["variable"]:
        yield from _set(tokens)
    # Logging and profiling take their file as an argument, and may be called from a query within a string.
    for index, token in enumerate(tokens):
        if token[0] == "'" and tokens[index - 2 : index] == ["query", "("] and _LOGGERS.search(token):
            yield from _written(list(_tokens(_name(tokens, index))))
        elif token.strip('"').lower() in ("storage_path", "save_location") and _LOGGERS.search(" ".join(tokens)):
            yield _name(tokens, index + 2)


def _set(tokens: list[str]) -> Iterator[str]:
    for index, token in enumerate(tokens[:3]):
        if _FILE_SETTING.fullmatch(setting := token.strip('"').lower()):
            if setting == "home_directory":
                raise InputError("The setting home_directory cannot be changed here. Write the whole path.")
            yield _name(tokens, index + 2)


def _outside_brackets(tokens: list[str]) -> list[tuple[int, str]]:
    depth, outer = 0, []
    for index, token in enumerate(tokens):
        depth += (token == "(") - (token == ")")
        if not depth and token != ")":
            outer.append((index, token))
    return outer


def _name(tokens: list[str], place: int) -> str:
    """A name that is worked out while the statement runs cannot be checked before it."""
    token, following = [*tokens[place : place + 2], "", ""][:2]
    is_alone = not following or following in "(,)" or following.isidentifier()
    if is_alone and re.fullmatch(r"""'([^']|'')*'|"([^"]|"")*\"""", token):
        return token[1:-1].replace(token[0] * 2, token[0])
    if token in ("stdout", "default"):
        return ""
    raise InputError("Write the name of the file as one plain string, such as 'rules.csv', so that it can be checked.")
