"""What the last mail covered. It moves on only when a mail has been written, so a night that fails loses nothing."""

import hashlib
import json
import os
from dataclasses import asdict, dataclass, field
from pathlib import Path

from rulebook.base.disk import replacing
from rulebook.base.home import Home


@dataclass(frozen=True)
class LastMail:
    head: str = ""
    day: str = ""
    told: list[str] = field(default_factory=list)
    """The lines on what is to come and on unknown products. Each is a reason to send a mail only once."""
    findings: list[str] | None = None
    """The keys of the findings that were open. None if no mail has looked at them."""


def place_of(home: Home, watchlist: Path | None) -> Path:
    """Each warehouse and each watchlist has a mail of its own."""
    name = "last-mail-by-publication" if home.by_publication else "last-mail"
    if watchlist:
        # It goes by the name that was given, wherever a link leads. One inside the home may move with the home.
        path = Path(os.path.abspath(watchlist))  # noqa: PTH100
        path = next((path.relative_to(folder) for folder in path.parents if folder.resolve() == home.root), path)
        name += f"-{hashlib.sha256(bytes(path)).hexdigest()[:12]}"
    return home.root / f"logs/{name}.json"


def recall(path: Path) -> LastMail:
    try:
        return LastMail(**json.loads(path.read_text()))
    except (FileNotFoundError, ValueError, TypeError):
        return LastMail()


def remember(path: Path, mail: LastMail) -> None:
    path.parent.mkdir(exist_ok=True)
    with replacing(path) as partial:
        partial.write_text(json.dumps(asdict(mail), indent=1))
