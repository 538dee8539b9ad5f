"""Run the benchmarks, and print ratios that were measured in this one run. docs/performance.md has the method."""

import argparse
import os
import platform
import tempfile
import time
from pathlib import Path

from bench import builds, large, peers, release, trades, years

USUAL = {"builds": builds.benchmark, "years": years.benchmark, "trades": trades.benchmark}
PARTS = USUAL | {"large": large.benchmark, "peers": peers.benchmark, "release": release.benchmark}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--large", action="store_true", help="build the largest archives too")
    parser.add_argument("--only", choices=PARTS, action="append", help="run this part alone")
    parser.add_argument("--scale", type=float, default=1, help="shrink the data, to try the benchmarks out")
    arguments = parser.parse_args()
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    for name in [*(arguments.only or USUAL), *["large"] * arguments.large]:
        started = time.perf_counter()
        with tempfile.TemporaryDirectory(prefix="bench-") as work:
            PARTS[name](Path(work), arguments.scale)
        print(f"The part {name} took {(time.perf_counter() - started) / 60:.1f} minutes.", flush=True)


if __name__ == "__main__":
    main()
