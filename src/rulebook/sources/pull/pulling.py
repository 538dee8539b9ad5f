"""Pull from Eurex's API, a saved answer or the product file. Each records everything or nothing."""

import os
from contextlib import closing
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from shlex import quote
from typing import Unpack

from rulebook.base import times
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
from rulebook.sources.pull.sealing import Options, Pulled, seal_snapshots
from rulebook.sources.pull.shaping import shape
from rulebook.sources.pull.shrinking import ShrinkError
from rulebook.sources.pull.snapshots import Row, Snapshot
from rulebook.sources.pull.transport import Connection, ServiceError
from rulebook.sources.pull.unsealed import keep

# Eurex dates some tables for the next trading day, which over Christmas is up to a week away.
MAX_DAYS_AHEAD = 10


@dataclass
class _Fetched:
    """The queries that came whole, and why the others did not."""

    source: str = ""
    answer: dict[str, tuple[date, list[Row]]] = field(default_factory=dict)
    snapshots: dict[str, Snapshot] = field(default_factory=dict)
    notices: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)


def pull(home: Home, url: str | None = None, *, key: str | None = None, **options: Unpack[Options]) -> Pulled:
    """Fetch every table and seal them as one entry. The key is otherwise read from EUREX_API_KEY."""
    home.require_ledger()
    fetched = _fetch_all(url, key, options.get("notify", silent))
    try:
        if fetched.faults:
            raise InputError("Nothing was recorded. " + "\n".join(fetched.faults))
        _refuse_far_ahead(fetched.answer)
        return seal_snapshots(home, fetched.snapshots, source=fetched.source, notices=fetched.notices, **options)
    except (RulebookError, OSError) as error:
        if options.get("dry_run") or not fetched.answer:
            raise
        kind = CheckError if isinstance(error, CheckError) else InputError
        load = f"rulebook --home {quote(str(home.root))} pull --from {quote(str(keep(fetched.answer, home.root)))}"
        if fetched.faults:
            advice = f"These came whole, and are kept: {', '.join(fetched.answer)}. To seal them alone, run:\n  {load}"
        elif isinstance(error, ShrinkError):
            advice = f"Today's answer is kept, so this seals it as it is:\n  {load} --accept-shrink"
        else:
            advice = f"Today's answer is kept. Once that is mended, seal it with:\n  {load}"
        raise kind(f"{error}\n{advice}") from None


def save_answer(
    home: Home, path: Path, url: str | None = None, *, key: str | None = None, notify: Notify = silent
) -> None:
    """Fetch every table into a file, for `pull_file`. The home need not exist: it is only kept from harm."""
    if path.suffix.lower() != ".json":
        raise InputError(f"{path}: the name of a saved answer ends in .json.")
    check_writable(path, home)
    with replacing(path) as partial:
        fetched = _fetch_all(url, key, notify)
        if fetched.faults and fetched.answer:
            kept = keep(fetched.answer, path.parent)
            fetched.faults.append(f"These came whole, and are kept in {kept}: {', '.join(fetched.answer)}.")
        if fetched.faults:
            raise InputError("Nothing was saved. " + "\n".join(fetched.faults))
        partial.write_bytes(render_answer(fetched.answer))


def pull_file(home: Home, path: str | os.PathLike[str], on: date | None = None, **options: Unpack[Options]) -> Pulled:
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
        answer, documents = {QUERY: (on, read_product_file(path, notices))}, [path]
    try:
        snapshots = {name: table for query in answer for name, table in shape(query, *answer[query], notices).items()}
    except InputError as error:
        cause = f"{path} is empty: it lists no product." if documents else f"{path}: {error}"
        raise InputError(f"Nothing was recorded. {cause}") from None
    _refuse_far_ahead(answer)
    source = excerpt(path.name, 255)
    return seal_snapshots(home, snapshots, source=source, notices=notices, documents=documents, **options)


def _fetch_all(url: str | None, key: str | None, notify: Notify) -> _Fetched:
    """A query that fails does not cost the day's answer to the others."""
    try:
        connection = Connection(DEFAULT_URL if url is None else url, read_key(key), notify)
    except InputError as error:
        return _Fetched(faults=[str(error)])
    fetched = _Fetched(connection.source)
    with closing(connection):
        notify(f"Pulling from {connection.source}")
        for query in QUERIES:
            try:
                day, rows = fetch(connection, query, notify)
                fetched.snapshots |= shape(query, day, rows, fetched.notices)
                fetched.answer[query] = day, rows
            except InputError as error:
                fetched.faults.append(str(error))
                if isinstance(error, ServiceError):
                    break
    return fetched


def _refuse_far_ahead(answer: Answer) -> None:
    """From its day on, such a pull would overrule every document and pull that is recorded until then."""
    today = times.today()
    if ahead := [
        f"{query} is dated {day}" for query, (day, _) in answer.items() if (day - today).days > MAX_DAYS_AHEAD
    ]:
        raise InputError(
            f"Nothing was recorded. {ahead[0]}, which is over {MAX_DAYS_AHEAD} days after today, {today}. "
            "Check that date, and this machine's clock."
        )
