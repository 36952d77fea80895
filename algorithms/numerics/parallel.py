"""Work spread over the run's threads, in order, with Cancel checked between items."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextvars import ContextVar, copy_context
from itertools import chain, islice
from typing import TypeVar

from ..base.monitor import checkpoint, current
from .blas import single_threaded_blas

Item = TypeVar("Item")
Result = TypeVar("Result")

_in_worker: ContextVar[bool] = ContextVar("in_worker", default=False)


def parallel_stream(function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
    """`function` of each item, in order, with few results in flight.

    Inside a worker it is a plain loop, so nested calls never multiply the threads.
    """

    def checked(item: Item) -> Result:
        checkpoint()
        return function(item)

    def in_worker(item: Item) -> Result:
        _in_worker.set(True)
        return checked(item)

    threads = 1 if _in_worker.get() else current().threads
    rest = iter(items)
    first = list(islice(rest, 2))
    if threads == 1 or len(first) < 2:
        yield from map(checked, chain(first, rest))
        return
    pending: deque[Future[Result]] = deque()
    with single_threaded_blas(), ThreadPoolExecutor(threads, "isofield") as pool:
        try:
            for item in chain(first, rest):
                pending.append(pool.submit(copy_context().run, in_worker, item))
                if len(pending) > 2 * threads:
                    yield pending.popleft().result()
            while pending:
                yield pending.popleft().result()
        finally:
            for future in pending:
                future.cancel()


def parallel_map(function: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    """`function` of each item, in order."""
    return list(parallel_stream(function, items))


def chunks(count: int, size: int) -> list[slice]:
    """Slices of at most `size` that cover `count` items; one empty slice for none."""
    return [slice(start, min(start + size, count)) for start in range(0, max(count, 1), size)]
