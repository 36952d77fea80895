"""Tiles rendered by a Dask distributed cluster."""

from __future__ import annotations

import threading
import time
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError, Future, wait
from dataclasses import replace
from typing import Any, TypeVar

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import Monitor, checkpoint, inform, monitored
from ..methods.surface import Surface
from .cluster_check import check_installations
from .target_grid import TargetGrid
from .tiles import RenderedTile, TileJob, render_tile

Answer = TypeVar("Answer")

CONNECT_SECONDS = 5.0
# Time for a cluster to start its workers, or to replace the last one.
WORKER_SECONDS = 30.0
_TILES_PER_THREAD = 3


def render_on_cluster(
    address: str, target: TargetGrid, jobs: Iterable[TileJob], std_error: bool
) -> Iterator[RenderedTile]:
    """The tiles in order, with a few in flight for each thread of the cluster."""
    client = _connect(address)
    from distributed import KilledWorker

    try:
        threads = _cancellable(lambda: _wait_for_workers(client, address))
        _cancellable(lambda: check_installations(client))
        inform(
            tr(
                "Tiles are painted by the cluster at {address} (threads: {count}).",
                address=address,
                count=threads,
            )
        )
        sent_target = _send(client, target)
        surface, sent_surface = None, None
        pending: deque = deque()
        for job in jobs:
            if job.surface is not surface:
                surface, sent_surface = job.surface, job.surface and _send(client, job.surface)
            bare = replace(job, surface=None)
            pending.append(client.submit(_render, sent_target, sent_surface, bare, std_error, pure=False))
            if len(pending) > _TILES_PER_THREAD * threads:
                yield _cancellable(lambda: _result(client, address, pending.popleft()))
        while pending:
            yield _cancellable(lambda: _result(client, address, pending.popleft()))
    except KilledWorker as error:
        raise InputError(
            tr("One tile killed several workers at {address}. Give them more memory.", address=address)
        ) from error
    except _LostContact as error:
        raise InputError(
            tr(
                "Contact with the Dask scheduler at {address} was lost: {reason}",
                address=address,
                reason=error,
            )
        ) from error
    finally:
        _close(client)


class _LostContact(Exception):
    """Tells a failure of the network from an OSError of the code that makes the jobs."""


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            tr(
                "SCHEDULER needs the Python package “distributed”, which is not installed here. Install it "
                "in the Python that runs Isofield, or leave SCHEDULER empty."
            )
        ) from None
    try:
        return _cancellable(
            lambda: Client(address, timeout=CONNECT_SECONDS, set_as_default=False, name="isofield"), _close
        )
    except (_LostContact, ValueError, TypeError, RuntimeError) as error:
        raise InputError(
            tr(
                "No Dask scheduler answers at {address} ({reason}). Check that it is running and that "
                "SCHEDULER has the form tcp://host:8786, or leave SCHEDULER empty to work here.",
                address=address,
                reason=error,
            )
        ) from error


def _close(client: Any) -> None:
    """Close the client, which drops its tasks, without waiting long for a scheduler that is gone."""
    closing = threading.Thread(target=client.close, name="isofield-cluster", daemon=True)
    closing.start()
    closing.join(0.5)


def _cancellable(call: Callable[[], Answer], discard: Callable[[Answer], None] | None = None) -> Answer:
    """`call()`, waited for with an eye on Cancel. `discard` gets an answer that comes too late."""
    answer: Future[Answer] = Future()

    def run() -> None:
        try:
            answer.set_result(call())
        except (OSError, CancelledError) as error:
            answer.set_exception(_LostContact(str(error) or type(error).__name__))
        except BaseException as error:
            answer.set_exception(error)

    threading.Thread(target=run, name="isofield-cluster", daemon=True).start()
    try:
        checkpoint()
        while not wait([answer], timeout=0.1).done:
            checkpoint()
    except BaseException:
        if discard is not None:
            answer.add_done_callback(lambda late: late.exception() or discard(late.result()))
        raise
    return answer.result()


def _wait_for_workers(client: Any, address: str) -> int:
    """The number of the workers' threads, once there are any."""
    deadline = time.monotonic() + WORKER_SECONDS
    while not (threads := sum(_connected(client).nthreads().values())):
        if time.monotonic() > deadline:
            raise InputError(
                tr("The Dask cluster has no workers. Start some with: dask worker {address}", address=address)
            )
        time.sleep(0.2)
    return threads


def _connected(client: Any) -> Any:
    if client.status != "running" or client.scheduler is None:
        raise ConnectionError(tr("the connection is closed"))
    return client


def _result(client: Any, address: str, future: Any) -> RenderedTile:
    finished = threading.Event()
    future.add_done_callback(lambda _: finished.set())
    while not (future.done() or finished.wait(1.0)):
        _wait_for_workers(client, address)
    return future.result()


def _send(client: Any, value: TargetGrid | Surface) -> Any:
    """Send a value once. As a task, unlike scattered data, it outlives the workers that hold it."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Sending large graph")
        return client.submit(_held, value, pure=False)


def _held(value: TargetGrid | Surface) -> TargetGrid | Surface:
    return value


def _render(target: TargetGrid, surface: Surface | None, job: TileJob, std_error: bool) -> RenderedTile:
    # Dask gives each task one thread.
    with monitored(Monitor(threads=1)):
        return render_tile(target, replace(job, surface=surface), std_error)
