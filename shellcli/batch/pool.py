"""Running one task over many items: here, on all cores, or on a cluster, with the same outcomes in the same order."""

import os
import sys
from collections import deque
from collections.abc import Generator, Iterable
from contextlib import closing
from itertools import islice
from typing import Any, Protocol

from shellcli.batch.outcome import NO_ANSWER, Outcome, Task, attempt, debugging

WORTH_A_POOL = 12 if sys.platform == "linux" else 60  # items; elsewhere a worker must import everything anew
MOST_ON_WINDOWS = 61  # processes in a pool
Outcomes = Generator[Outcome, None, None]


class Pool(Protocol):
    workers: int

    def submit(self, task: Task, items: list[Any]) -> Any:
        """A ticket for `collect`."""

    def collect(self, ticket: Any) -> list[Outcome] | None:
        """None if the worker was lost."""

    def recover(self) -> None:
        """Be ready for work again after such a loss."""

    def close(self) -> None: ...


def execute(task: Task, items: Iterable[Any], count: int, jobs: int | None, scheduler: str | None) -> Outcomes:
    """An outcome for each of `count` items, in order. Only a few are in hand at once, so memory stays flat."""
    pool = _pool(count, jobs, scheduler)
    outcomes = _through(pool, task, items, count) if pool else (attempt(task, item) for item in items)
    return _stopping_at_failure(outcomes) if debugging() else outcomes


def _pool(count: int, jobs: int | None, scheduler: str | None) -> Pool | None:
    if scheduler:
        from shellcli.batch.cluster import Cluster

        return Cluster(scheduler)
    if jobs is None:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        jobs = cores if count >= WORTH_A_POOL else 1
    if (workers := min(jobs, count, MOST_ON_WINDOWS if sys.platform == "win32" else count)) < 2:
        return None
    from shellcli.batch.processes import Processes

    return Processes(workers)


def _stopping_at_failure(outcomes: Outcomes) -> Outcomes:
    with closing(outcomes):
        for outcome in outcomes:
            if outcome.traceback:
                raise RuntimeError(f"shellcli itself failed:\n{outcome.traceback}")
            yield outcome


def _through(pool: Pool, task: Task, items: Iterable[Any], count: int) -> Outcomes:
    size = max(1, min(8, count // (8 * pool.workers)))
    stream = iter(items)
    chunks = iter(lambda: list(islice(stream, size)), [])
    pending: deque[tuple[list[Any], Any]] = deque()
    with closing(pool):
        while True:
            for chunk in islice(chunks, 3 * pool.workers - len(pending)):
                pending.append((chunk, pool.submit(task, chunk)))
            if not pending:
                return
            if (outcomes := pool.collect(pending[0][1])) is not None:
                pending.popleft()
                yield from outcomes
                continue
            # A worker died, and took other work down with it. Run alone, only the item that killed it fails again.
            settled = [(chunk, pool.collect(ticket)) for chunk, ticket in pending]
            pending.clear()
            pool.recover()
            for chunk, outcomes in settled:
                yield from outcomes or (_alone(pool, task, item) for item in chunk)


def _alone(pool: Pool, task: Task, item: Any) -> Outcome:
    if outcomes := pool.collect(pool.submit(task, [item])):
        return outcomes[0]
    pool.recover()
    return Outcome(NO_ANSWER, error="its worker died, twice: it ran out of memory, or was killed")
