"""Run sqlfluff, with a short query in place of each long one that a macro writes.

sqlfluff reports nothing in a macro's output, and yet spends most of its time there. DuckDB parses that in every build.
"""

import gc
import re
from functools import lru_cache
from typing import Any

from dbt.clients.jinja import MacroGenerator
from sqlfluff.cli.commands import cli
from sqlfluff.utils.reflow.depthmap import DepthMap

_LONG_QUERY = re.compile(r"(?:\s|--.*)*+(?:with|select)\s(?s:.){400}")
_expand = MacroGenerator.__call__


def _abridged(macro: Any, *arguments: Any, **options: Any) -> Any:
    """The short query reads the same names, so that a model's common tables still count as used."""
    sql = _expand(macro, *arguments, **options)
    if not (isinstance(sql, str) and _LONG_QUERY.match(sql)):
        return sql
    names = dict.fromkeys(re.findall(r'\b(?:from|join)\s+"?([a-z_]\w*)(?![\w(.])', re.sub("--.*", "", sql)))
    return "select 1" + "".join(f' union all select 1 from "{name}"' for name in names)


if __name__ == "__main__":
    MacroGenerator.__call__ = _abridged
    # Each of four rules would work out the same map of a file.
    DepthMap.from_parent = lru_cache(1)(DepthMap.from_parent)  # type: ignore[method-assign]
    gc.disable()
    cli()
