"""Time whole processes, and print each figure beside its target."""

import json
import os
import statistics
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from threading import Event, Thread

import psutil

from bench import archive

BIN = Path(sys.executable).parent
GIGABYTE = 1e9


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_bytes: int = 0
    """Resident memory of the process and its children together, sampled ten times a second."""
    output: str = ""
    busy_seconds: float = 0
    """The processor's time on all cores together. Spread evenly over them, it is the least that the run could take."""

    def after(self, seconds: float) -> "Run":
        """With a step before it that kept one core busy."""
        return replace(self, seconds=self.seconds + seconds, busy_seconds=self.busy_seconds + seconds)


def _childrens_seconds() -> float:
    times = os.times()
    return times.children_user + times.children_system


def run(*command: str | Path, cwd: Path | None = None, allow: tuple[int, ...] = (0,)) -> Run:
    peak, ended = 0, Event()
    environment = os.environ | {"DO_NOT_TRACK": "1"}

    def watch(process: psutil.Process) -> None:
        nonlocal peak
        while not ended.wait(0.1):
            with suppress(psutil.Error):
                peak = max(peak, sum(p.memory_info().rss for p in (process, *process.children(recursive=True))))

    with tempfile.TemporaryFile("w+") as output:
        started, busy_before = time.perf_counter(), _childrens_seconds()
        process = psutil.Popen(command, cwd=cwd, env=environment, stdout=output, stderr=output)
        Thread(target=watch, args=(process,), daemon=True).start()
        status = process.wait()
        seconds = time.perf_counter() - started
        ended.set()
        output.seek(0)
        text = output.read()
    if status not in allow:
        raise SystemExit(f"{' '.join(map(str, command))} ended with status {status}:\n{text[-3000:]}")
    return Run(seconds, peak, text, _childrens_seconds() - busy_before)


def rulebook(home: Path, *arguments: str | Path, allow: tuple[int, ...] = (0,)) -> Run:
    return run(BIN / "rulebook", "--home", home, *arguments, allow=allow)


def median(repeats: int, measure: Callable[[], Run]) -> Run:
    runs = [measure() for _ in range(repeats)]
    return Run(statistics.median(r.seconds for r in runs), max(r.peak_bytes for r in runs))


def in_turns(repeats: int, measure: Callable[[], Run], yardstick: Callable[[], Run]) -> tuple[Run, Run]:
    """The run with the median ratio, and the mean of the yardstick just before and after it.

    A shared host changes its speed from minute to minute, and this way both feel the same.
    """
    pairs, before = [], yardstick()
    for _ in range(repeats):
        ours, after = measure(), yardstick()
        pairs.append((ours, Run((before.seconds + after.seconds) / 2)))
        before = after
    ours, base = sorted(pairs, key=lambda pair: pair[0].seconds / pair[1].seconds)[repeats // 2]
    return replace(ours, peak_bytes=max(done.peak_bytes for done, _ in pairs)), base


def recorded_home(folder: Path, releases: list[archive.Release]) -> tuple[Path, Run]:
    """A new home with these releases, and the run of `record --batch` that sealed them."""
    batch = archive.write(releases, folder / "drafts")
    rulebook(folder / "home", "init", "--empty")
    return folder / "home", rulebook(folder / "home", "record", "--batch", batch)


def stage_seconds(home: Path) -> Counter[str]:
    """The time that the last build ran dbt's nodes for, by stage. Nodes overlap, so each gets its share of that."""
    stages = {"stg": "reading", "int": "engine", "gate": "gate"}
    ran = json.loads((home / "target/run_results.json").read_text())
    scale = ran["elapsed_time"] / sum(result["execution_time"] for result in ran["results"])
    seconds: dict[str, float] = {}
    for result in ran["results"]:
        kind, _, name, *_ = result["unique_id"].split(".")
        stage = stages.get(name.partition("_")[0], "marts") if kind == "model" else "tests and seeds"
        seconds[stage] = seconds.get(stage, 0) + result["execution_time"] * scale
    return Counter(seconds)


def profile(home: Path, build: Run) -> None:
    stages = stage_seconds(home)
    parts = [f"{stage} {seconds:.1f}" for stage, seconds in stages.items()]
    print(f"    seconds: starting dbt and the rest {build.seconds - stages.total():.1f}, {', '.join(parts)}")
    print(f"    the processor was busy for {build.busy_seconds:.1f} seconds, on all cores together")
    results = json.loads((home / "target/run_results.json").read_text())["results"]
    took = Counter({result["unique_id"].split(".")[2]: result["execution_time"] for result in results})
    slowest = ", ".join(f"{name} {seconds / took.total():.0%}" for name, seconds in took.most_common(5))
    print(f"    {len(results)} nodes ran. The slowest, as shares of them all: {slowest}")


def report(what: str, ours: Run, base: Run, *, at_most: float, under_gigabytes: float | None = None) -> None:
    ratio = ours.seconds / base.seconds
    is_met = ratio <= at_most and (under_gigabytes is None or ours.peak_bytes < under_gigabytes * GIGABYTE)
    memory = f", {ours.peak_bytes / GIGABYTE:.2f} GB" if under_gigabytes else ""
    print(
        f"{what}: {ratio:.2f} times ({ours.seconds:.2f} s against {base.seconds:.2f} s){memory}; "
        f"target at most {at_most:g}: {'met' if is_met else 'MISSED'}",
        flush=True,
    )
