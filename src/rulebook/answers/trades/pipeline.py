"""Let reading, judging and writing overlap."""

from collections.abc import Generator, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar, cast

Item = TypeVar("Item")


def read_ahead(items: Iterator[Item]) -> Generator[Item, None, None]:
    """The same items, with the next one being made in another thread while the caller has this one."""
    with ThreadPoolExecutor(1) as worker:
        coming = [worker.submit(lambda: next(items, None))]
        while coming[0].result() is not None:
            coming.append(worker.submit(lambda: next(items, None)))
            # An item is large, so no name here keeps it once the caller has let it go.
            yield cast(Item, coming.pop(0).result())
