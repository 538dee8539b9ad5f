"""Tell whether dbt can run on this Python, before anything slow is started."""

import shlex
import sys
from importlib.metadata import version

# dbt-core 1.11 asks for a mashumaro below 3.15, and a wheel cannot overrule that. requirements/main.txt does.
_MASHUMARO_FOR_3_14 = (3, 17)


def obstacle() -> str | None:
    """What stops dbt from starting, with the remedy."""
    if sys.version_info < (3, 14):
        return None
    found = version("mashumaro")
    if tuple(map(int, found.split(".")[:2])) >= _MASHUMARO_FOR_3_14:
        return None
    wanted = ".".join(map(str, _MASHUMARO_FOR_3_14))
    return (
        f"dbt cannot start on Python 3.14 with mashumaro {found}, which pip chose for it. Run this, and try again:\n"
        f"  {shlex.quote(sys.executable)} -m pip install --no-deps mashumaro=={wanted}"
    )
