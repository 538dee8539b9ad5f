"""Apply a batch of releases with pytemporal. Arguments: the batch, and the Parquet file to write the history to.

Prints the seconds that the last release took.
"""

import sys
import time
from collections import defaultdict
from pathlib import Path
from typing import Any

import pandas as pd
from pytemporal import INFINITY_TIMESTAMP, BitemporalTimeseriesProcessor

from bench.peer_input import VALUES, updates


def main(batch: Path, out: Path) -> None:
    processor = BitemporalTimeseriesProcessor(id_columns=["product_id"], value_columns=VALUES)
    # As a database behind it would, hand it the live rows of the products that a release touches, and no more.
    live: dict[str, dict[Any, dict[str, Any]]] = defaultdict(dict)
    history = []
    started = 0.0
    for recorded_at, rows in updates(batch):
        started, now = time.perf_counter(), pd.Timestamp(recorded_at)
        incoming = pd.DataFrame(rows).assign(as_of_from=now, as_of_to=INFINITY_TIMESTAMP, value_hash="")
        incoming = incoming.astype({"effective_from": "datetime64[ns]", "effective_to": "datetime64[ns]"})
        held = [version for row in rows for version in live[row["product_id"]].values()]
        current = pd.DataFrame(held) if held else incoming.iloc[:0]
        expired, inserted = processor.compute_changes(current, incoming, system_date=recorded_at[:10])
        for product_id, start in zip(expired["product_id"], expired["effective_from"], strict=True):
            history.append(live[product_id].pop(start) | {"as_of_to": now})
        for version in inserted.assign(as_of_from=now).to_dict("records"):
            live[version["product_id"]][version["effective_from"]] = version
    print(time.perf_counter() - started)
    pd.DataFrame(history + [version for versions in live.values() for version in versions.values()]).to_parquet(out)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
