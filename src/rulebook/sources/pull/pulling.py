"""Pull from Eurex's API, a saved answer or the product file. Each records everything or nothing."""

import hashlib
import os
import tempfile
from contextlib import closing
from datetime import date
from pathlib import Path
from shlex import quote
from typing import Unpack

from rulebook.base.disk import Notify, replacing, silent
from rulebook.base.errors import CheckError, InputError, RulebookError
from rulebook.base.home import Home
from rulebook.base.protection import check_writable
from rulebook.sources.pull.address import DEFAULT_URL, read_key
from rulebook.sources.pull.cells import excerpt
from rulebook.sources.pull.fields import QUERIES
from rulebook.sources.pull.paging import fetch
from rulebook.sources.pull.product_file import QUERY, read_product_file
from rulebook.sources.pull.saved import Answer, is_saved_answer, read_answer, render_answer
from rulebook.sources.pull.sealing import Options, Pulled, ShrinkError, seal_snapshots
from rulebook.sources.pull.shaping import shape
from rulebook.sources.pull.snapshots import Snapshot, as_day
from rulebook.sources.pull.transport import Connection


def pull(home: Home, url: str | None = None, *, key: str | None = None, **options: Unpack[Options]) -> Pulled:
    """Fetch every table and seal them as one entry. The key is otherwise read from EUREX_API_KEY."""
    home.require_ledger()
    notices: list[str] = []
    try:
        source, answer = _fetched(url, key, options.get("notify", silent))
        snapshots = _shaped(answer, notices)
    except InputError as error:
        raise InputError(f"Nothing was recorded. {error}") from None
    try:
        return seal_snapshots(home, snapshots, source=source, notices=notices, **options)
    except (RulebookError, OSError) as error:
        if isinstance(error, ShrinkError) or options.get("dry_run"):
            raise
        kept = _kept(home, answer)
        kind = CheckError if isinstance(error, CheckError) else InputError
        load = f"rulebook --home {quote(str(home.root))} pull --from {quote(str(kept))}"
        raise kind(f"{error}\nToday's answer is kept. Once that is mended, seal it with:\n  {load}") from None


def _kept(home: Home, answer: Answer) -> Path:
    """Eurex will never give this day's answer again. It goes in the home, or else wherever there is room."""
    content = render_answer(answer)
    name = f"answer-{min(day for day, _ in answer.values())}-{hashlib.sha256(content).hexdigest()[:8]}.json"
    try:
        (folder := home.root / "unsealed").mkdir(exist_ok=True)
        with replacing(folder / name) as partial:
            partial.write_bytes(content)
    except OSError:
        ((folder := Path(tempfile.mkdtemp(prefix="rulebook-"))) / name).write_bytes(content)
    return folder / name


def save_answer(
    home: Home, path: Path, url: str | None = None, *, key: str | None = None, notify: Notify = silent
) -> None:
    """Fetch every table into a file, for `pull_file`. The home need not exist: it is only kept from harm."""
    if path.suffix.lower() != ".json":
        raise InputError(f"{path}: the name of a saved answer ends in .json.")
    check_writable(path, home)
    with replacing(path) as partial:
        try:
            _, answer = _fetched(url, key, notify)
            _shaped(answer, [])
        except InputError as error:
            raise InputError(f"Nothing was saved. {error}") from None
        partial.write_bytes(render_answer(answer))


def pull_file(
    home: Home, path: str | os.PathLike[str], on: date | str | None = None, **options: Unpack[Options]
) -> Pulled:
    """Seal a saved answer, which has its own dates, or Eurex's product file as the products that held on a day."""
    home.require_ledger()
    path, notices = Path(path), list[str]()
    if is_saved_answer(path):
        if on is not None:
            raise InputError(f"{path} is a saved answer, which has its own dates. Leave out --on.")
        answer, documents = read_answer(path, notices), []
    elif on is None:
        raise InputError(f"--from needs --on, the day that the file is for, since {path} is no saved answer in JSON.")
    else:
        answer, documents = {QUERY: (as_day(on), read_product_file(path, notices))}, [path]
    try:
        snapshots = _shaped(answer, notices)
    except InputError as error:
        cause = f"{path} is empty: it lists no product." if documents else f"{path}: {error}"
        raise InputError(f"Nothing was recorded. {cause}") from None
    source = excerpt(path.name, 255)
    return seal_snapshots(home, snapshots, source=source, notices=notices, documents=documents, **options)


def _fetched(url: str | None, key: str | None, notify: Notify) -> tuple[str, Answer]:
    with closing(Connection(DEFAULT_URL if url is None else url, read_key(key), notify)) as connection:
        notify(f"Pulling from {connection.source}")
        return connection.source, {query: fetch(connection, query, notify) for query in QUERIES}


def _shaped(answer: Answer, notices: list[str]) -> dict[str, Snapshot]:
    return {name: table for query in answer for name, table in shape(query, *answer[query], notices).items()}
