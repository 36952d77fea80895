import threading

import pytest

from isofield.algorithms.base.errors import Cancelled
from isofield.algorithms.base.monitor import Monitor, current, monitored
from isofield.algorithms.numerics.parallel import chunks, parallel_map, parallel_stream


def test_results_keep_their_order_when_later_items_finish_first():
    second_done = threading.Event()

    def work(item):
        if item == 0:
            assert second_done.wait(30)
        second_done.set()
        return item

    with monitored(Monitor(2)):
        assert parallel_map(work, range(20)) == list(range(20))


def test_workers_see_the_monitor_and_nested_work_stays_on_their_thread():
    def work(_):
        return current(), set(parallel_map(lambda _: threading.get_ident(), range(5))) == {
            threading.get_ident()
        }

    with monitored(Monitor(3)) as monitor:
        assert parallel_map(work, range(6)) == [(monitor, True)] * 6


def test_a_stream_reads_only_a_few_items_ahead():
    items = iter(range(1000))
    with monitored(Monitor(2)):
        stream = parallel_stream(abs, items)
        assert next(stream) == 0
        stream.close()
    assert next(items) < 10


@pytest.mark.parametrize("threads", [1, 3])
def test_cancel_stops_the_work(threads):
    done = []

    def work(item):
        done.append(item)
        current().cancel.set()

    with monitored(Monitor(threads)), pytest.raises(Cancelled):
        parallel_map(work, range(1000))
    assert 1 <= len(done) <= threads


@pytest.mark.parametrize("threads", [1, 3])
def test_an_error_reaches_the_caller_and_leaves_no_thread(threads):
    before = set(threading.enumerate())
    with monitored(Monitor(threads)), pytest.raises(ZeroDivisionError):
        parallel_map(lambda item: 1 / (item - 4), range(1000))
    assert set(threading.enumerate()) <= before


def test_chunks_cover_every_item_once():
    assert chunks(5, 2) == [slice(0, 2), slice(2, 4), slice(4, 5)]
    assert chunks(0, 2) == [slice(0, 0)]
