"""Pull from Eurex's API or its product file. Each records everything or nothing."""

import os
from contextlib import closing
from datetime import date
from pathlib import Path
from typing import Unpack

from rulebook.base.disk import silent
from rulebook.base.errors import InputError
from rulebook.base.home import Home
from rulebook.sources.pull.address import DEFAULT_URL, read_key
from rulebook.sources.pull.cells import excerpt
from rulebook.sources.pull.fields import QUERIES
from rulebook.sources.pull.paging import fetch
from rulebook.sources.pull.product_file import QUERY, read_product_file
from rulebook.sources.pull.sealing import Options, Pulled, seal_snapshots
from rulebook.sources.pull.shaping import shape
from rulebook.sources.pull.snapshots import Snapshot, as_day
from rulebook.sources.pull.transport import Connection


def pull(home: Home, url: str | None = None, *, key: str | None = None, **options: Unpack[Options]) -> Pulled:
    """Fetch every table and seal them as one entry. The key is otherwise read from EUREX_API_KEY."""
    home.require_ledger()
    notify = options.get("notify", silent)
    notices: list[str] = []
    snapshots: dict[str, Snapshot] = {}
    with closing(Connection(DEFAULT_URL if url is None else url, read_key(key), notify)) as connection:
        notify(f"Pulling from {connection.source}")
        try:
            for query in QUERIES:
                snapshots |= shape(query, *fetch(connection, query, notify), notices)
        except InputError as error:
            raise InputError(f"Nothing was recorded. {error}") from None
    return seal_snapshots(home, snapshots, source=connection.source, notices=notices, **options)


def pull_file(home: Home, path: str | os.PathLike[str], on: date | str, **options: Unpack[Options]) -> Pulled:
    """Seal Eurex's product file as the products that held on a day."""
    home.require_ledger()
    path, day = Path(path), as_day(on)
    notices: list[str] = []
    rows = read_product_file(path, notices)
    try:
        snapshots = shape(QUERY, day, rows, notices)
    except InputError:
        raise InputError(f"Nothing was recorded. {path} is empty: it lists no product.") from None
    return seal_snapshots(home, snapshots, source=excerpt(path.name, 255), notices=notices, documents=[path], **options)
