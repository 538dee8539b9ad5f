"""Run the benchmarks, and print ratios that were measured in this one run. docs/performance.md has the method."""

import argparse
import os
import platform
import tempfile
from pathlib import Path

from bench import builds, days, peers, release, trades, years

PARTS = {
    "builds": builds.benchmark,
    "large": builds.large_archives,
    "years": years.benchmark,
    "days": days.benchmark,
    "trades": trades.benchmark,
    "peers": peers.benchmark,
    "release": release.benchmark,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=PARTS, action="append", help="run this part alone")
    parser.add_argument("--scale", type=float, default=1, help="shrink the data, to try the benchmarks out")
    arguments = parser.parse_args()
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    for name in arguments.only or PARTS:
        with tempfile.TemporaryDirectory(prefix="bench-") as work:
            PARTS[name](Path(work), arguments.scale)


if __name__ == "__main__":
    main()
