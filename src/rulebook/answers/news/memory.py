"""What the last mail covered. It moves on only when a mail has been written, so a night that fails loses nothing."""

import hashlib
import json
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


def place_of(home: Home, watchlist: Path | None) -> Path:
    """Each watchlist has a mail of its own. One inside the home keeps it when the home is moved."""
    if watchlist is None:
        return home.root / "logs/last-mail.json"
    path = watchlist.resolve()
    name = path.relative_to(home.root) if path.is_relative_to(home.root) else path
    return home.root / f"logs/last-mail-{hashlib.sha256(bytes(name)).hexdigest()[:12]}.json"


def recall(path: Path) -> LastMail:
    try:
        return LastMail(**json.loads(path.read_text()))
    except (FileNotFoundError, ValueError, TypeError):
        return LastMail()


def remember(path: Path, mail: LastMail) -> None:
    path.parent.mkdir(exist_ok=True)
    with replacing(path) as partial:
        partial.write_text(json.dumps(asdict(mail), indent=1))
