"""A draft's release.yml, whose keys are the flags of `record`."""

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


def read_details(folder: Path, report: Report) -> dict[str, Any]:
    """The keys that have a value. YAML's own types are not used, so `title: no` and `replaces: 007` are text."""
    path, details, seen = folder / DETAILS, dict[str, Any](), set[str]()
    for key, node in _pairs(path):
        where, name = f"{path}, line {key.start_mark.line + 1}", str(key.value).strip().lower()
        name = "documents" if name == "document" else name
        items = node.value if isinstance(node, yaml.SequenceNode) and name == "documents" else [node]
        try:
            if name not in _PARSERS:
                raise ValueError(f"unknown key.{suggestion(name, _PARSERS) or ' The keys are ' + ', '.join(_PARSERS)}")
            if name in seen or not all(isinstance(item, yaml.ScalarNode) for item in items):
                raise ValueError("it takes one plain value. Put text that has a colon or a bracket in quotes")
            values = [_PARSERS[name](item.value.strip()) for item in items if item.value.strip() not in _NOTHING]
        except (ValueError, InputError) as cause:
            report.problems.append(f"{where}, {name[:40]}: {cause}")
        else:
            details |= {name: [folder / v for v in values] if name == "documents" else values[0]} if values else {}
        seen.add(name)
    return details


def render_details(details: Mapping[str, Any]) -> bytes:
    """Keys with no value are left out."""
    plain = {
        name: [str(path) for path in value] if name == "documents" else value if value is True else str(value)
        for name in _PARSERS
        if (value := details.get(name))
    }
    return yaml.safe_dump(plain, sort_keys=False, allow_unicode=True, width=10_000).encode()


def _pairs(path: Path) -> list[tuple[yaml.Node, yaml.Node]]:
    check_file(path, MEGABYTE)
    try:
        root = yaml.compose(decode(path.read_bytes(), str(path)), yaml.BaseLoader)
    except (yaml.YAMLError, RecursionError) as error:
        mark, cause = getattr(error, "problem_mark", None), getattr(error, "problem", "it cannot be read")
        where = f"{path}, line {mark.line + 1}" if mark else path
        raise InputError(f"{where}: this is not YAML ({cause}). Put text that has a colon in quotes.") from None
    if root is not None and not isinstance(root, yaml.MappingNode):
        raise InputError(f"{path}: write one key on each line, as in `effective: 2025-03-24`.")
    return list(root.value) if root else []
