"""What every benchmark shares: how a task is timed, and how its line is reported."""

import itertools
import time
import tracemalloc
from dataclasses import dataclass

_calls = itertools.count(1)


@dataclass(frozen=True)
class Line:
    """One row of the benchmark's table: `ours` against `other`, both in `unit`."""

    task: str
    ours: float
    other: float
    against: str
    target: str = ""
    met: bool | None = None
    unit: str = "s"
    note: str = ""


def nudge():
    """A factor next to 1 that is never the same twice, to change a deck so that no cache can answer."""
    return 1 + 1e-7 * next(_calls)


def timed(task, repeats):
    """The median time of `task(nudge())`, after one call that pays for imports, and the last answer."""
    answer = task(nudge())
    times = []
    for _ in range(repeats):
        factor = nudge()
        start = time.perf_counter()
        answer = task(factor)
        times.append(time.perf_counter() - start)
    return sorted(times)[len(times) // 2], answer


def peak_memory(task):
    """The most memory, in MB, that Python and numpy hold at once during `task(nudge())`."""
    tracemalloc.start()
    try:
        task(nudge())
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def race(task, ours, peer, *, against, times_faster, note=""):
    """The line for a task on which we mean to be `times_faster` than the peer."""
    return Line(task, ours, peer, against, f"{times_faster} times faster", peer >= times_faster * ours, note=note)
