"""Let reading, judging and writing overlap."""

from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")


def read_ahead(items: Iterator[Item]) -> Generator[Item, None, None]:
    """The same items, with the next one being made in another thread while the caller has this one."""
    with ThreadPoolExecutor(1) as worker:
        coming = worker.submit(lambda: next(items, None))
        while (item := coming.result()) is not None:
            coming = worker.submit(lambda: next(items, None))
            yield item


def in_threads(work: Callable[[Item], Result], items: Iterable[Item], count: int) -> Generator[Result, None, None]:
    """The results in order. Unlike an executor's `map`, it takes no more items than it can work on."""
    started: deque[Future[Result]] = deque()
    with ThreadPoolExecutor(count) as workers:
        for item in items:
            started.append(workers.submit(work, item))
            if len(started) == count:
                yield started.popleft().result()
        while started:
            yield started.popleft().result()
