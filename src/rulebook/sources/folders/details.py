"""A draft's release.yml, whose keys are the flags of `record`."""

import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import yaml

from rulebook.base import times
from rulebook.base.declaration import Column
from rulebook.base.errors import InputError, suggestion
from rulebook.base.home import DETAILS
from rulebook.intake.cells import canonical
from rulebook.intake.decoding import decode
from rulebook.intake.layout import Report
from rulebook.intake.limits import MEGABYTE, check_file
from rulebook.ledger.provenance import one_line

_PARSERS: dict[str, Callable[[str], Any]] = {
    "effective": times.parse_window,
    "published": times.parse_day,
    "title": one_line,
    "source": one_line,
    "documents": Path,
    "consolidated": lambda text: canonical(text, Column("consolidated", "flag")) == "true",
    "replaces": one_line,
    "by": one_line,
}
_NOTHING = ("", "~", "null")
_FREE_TEXT = ("title", "source", "by")


def read_details(folder: Path, report: Report) -> dict[str, Any]:
    """The keys that have a value. YAML's own types are not used, so `title: no` and `replaces: 007` are text."""
    path, details, seen = folder / DETAILS, dict[str, Any](), dict[str, int]()
    check_file(path, MEGABYTE)
    text = decode(path.read_bytes(), str(path))
    for key, node in _pairs(path, text):
        line, name = key.start_mark.line + 1, str(key.value).strip().lower()
        name = "documents" if name == "document" else name
        items = node.value if isinstance(node, yaml.SequenceNode) and name == "documents" else [node]
        try:
            if name not in _PARSERS:
                raise ValueError(f"unknown key.{suggestion(name, _PARSERS) or ' The keys are ' + ', '.join(_PARSERS)}")
            if name in seen:
                advice = "List several as [a.pdf, b.pdf]" if name == "documents" else "Keep one"
                raise ValueError(f"it is given twice, here and on line {seen[name]}. {advice}")
            if not all(isinstance(item, yaml.ScalarNode) for item in items):
                raise ValueError("it takes one plain value. Put text that has a colon or a bracket in quotes")
            for item in items:
                # After a day, an ID or the name of a file that is there, a # can only start a comment.
                if name in _FREE_TEXT or (name == "documents" and not (folder / item.value).is_file()):
                    _check_whole(item, text)
            values = [_PARSERS[name](item.value.strip()) for item in items if not _is_nothing(item)]
        except (ValueError, InputError) as cause:
            report.problems.append(f"{path}, line {line}, {name[:40]}: {cause}")
        else:
            details |= {name: [folder / v for v in values] if name == "documents" else values[0]} if values else {}
        seen.setdefault(name, line)
    return details


def _is_nothing(item: yaml.ScalarNode) -> bool:
    return item.value.strip() in (("",) if item.style else _NOTHING)


def _check_whole(item: yaml.ScalarNode, text: str) -> None:
    """Outside quotes, YAML drops what follows ` #`, and a first word that starts with & or !."""
    written = text[item.start_mark.index : item.end_mark.index]
    comment = None if item.style else re.match(r"[ \t]+#.*", text[item.end_mark.index :])
    if comment or written.startswith(("&", "!")):
        whole = " ".join(f"{written}{comment[0] if comment else ''}".split())
        raise ValueError(
            f"YAML would cut {whole[:200]!r} to {item.value[:200]!r}. Put the value in quotes"
            + ", and any comment after them" * bool(comment)
        )


def render_details(details: Mapping[str, Any]) -> bytes:
    """Keys with no value are left out."""
    plain = {
        name: [str(path) for path in value] if name == "documents" else value if value is True else str(value)
        for name in _PARSERS
        if (value := details.get(name))
    }
    return yaml.safe_dump(plain, sort_keys=False, allow_unicode=True, width=10_000).encode()


def _pairs(path: Path, text: str) -> list[tuple[yaml.Node, yaml.Node]]:
    try:
        root = yaml.compose(text, yaml.BaseLoader)
    except (yaml.YAMLError, RecursionError) as error:
        mark, cause = getattr(error, "problem_mark", None), getattr(error, "problem", "it cannot be read")
        where = f"{path}, line {mark.line + 1}" if mark else path
        raise InputError(f"{where}: this is not YAML ({cause}). Put text that has a colon or a # in quotes.") from None
    if root is not None and not isinstance(root, yaml.MappingNode):
        raise InputError(f"{path}: write one key on each line, as in `effective: 2025-03-24`.")
    return list(root.value) if root else []
