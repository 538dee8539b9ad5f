"""Apply a batch of releases to a bitemporal table in a private MariaDB server."""

import getpass
import os
import shutil
import subprocess
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from bench.peer_input import VALUES, Row, updates
from rulebook.warehouse.reader import literal

_SCHEMA = """
create database bench;
create table bench.stock_futures (
    product_id varchar(4) not null, name varchar(100), group_id varchar(8), cash_market_id varchar(8),
    contract_size decimal(18, 6), tick_size decimal(18, 6), currency varchar(8),
    min_block_tes integer, min_block_enlight integer,
    effective_from date not null, effective_to date not null,
    period for effective(effective_from, effective_to),
    primary key (product_id, effective_from)
) with system versioning;
"""


def find_server() -> str | None:
    return shutil.which("mariadbd", path=os.pathsep.join([os.environ["PATH"], "/usr/sbin"]))


class MariaDB:
    def __init__(self, socket: Path) -> None:
        self.client = ["mariadb", "--no-defaults", f"--socket={socket}", "--batch", "--skip-column-names"]

    def run(self, sql: str) -> list[str]:
        script = f"set time_zone = '+00:00';\n{sql}"
        return subprocess.run(self.client, input=script, capture_output=True, text=True, check=True).stdout.splitlines()

    def load(self, batch: Path) -> float:
        """Returns the seconds that the last release took, its client's start included."""
        *earlier, last = (_transaction(recorded_at, rows) for recorded_at, rows in updates(batch))
        self.run(_SCHEMA + "".join(earlier))
        started = time.perf_counter()
        self.run(last)
        return time.perf_counter() - started


def _transaction(recorded_at: str, rows: list[Row]) -> str:
    """One transaction for a release: clear the portion that its rows fill, and insert them together."""
    columns = ["product_id", *VALUES, "effective_from", "effective_to"]
    portions = defaultdict(list)
    for row in rows:
        portions[row["effective_from"], row["effective_to"]].append(literal(row["product_id"]))
    deletes = "".join(
        f"delete from bench.stock_futures for portion of effective from '{start}' to '{end}' "
        f"where product_id in ({', '.join(ids)});\n"
        for (start, end), ids in portions.items()
    )
    values = ", ".join(f"({', '.join(literal(row[name]) for name in columns)})" for row in rows)
    return (
        f"set timestamp = unix_timestamp('{recorded_at}');\nbegin;\n{deletes}"
        f"insert into bench.stock_futures ({', '.join(columns)}) values {values};\ncommit;\n"
    )


@contextmanager
def private_server(program: str, folder: Path) -> Iterator[MariaDB]:
    """A new server with its data and socket in `folder`, and no network port."""
    folder.mkdir()
    common = ["--no-defaults", f"--datadir={folder / 'data'}", f"--user={getpass.getuser()}"]
    subprocess.run(["mariadb-install-db", *common], capture_output=True, check=True)
    socket = folder / "socket"
    options = [
        f"--socket={socket}",
        f"--pid-file={folder / 'pid'}",
        "--skip-networking",
        "--innodb-buffer-pool-size=1G",
    ]
    with subprocess.Popen([program, *common, *options], stderr=subprocess.DEVNULL) as server:
        try:
            deadline = time.monotonic() + 60
            while not socket.exists():
                if server.poll() is not None or time.monotonic() > deadline:
                    raise SystemExit("MariaDB did not start.")
                time.sleep(0.1)
            yield MariaDB(socket)
        finally:
            server.terminate()
