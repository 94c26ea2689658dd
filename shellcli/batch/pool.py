"""Running one task over many items: here, on all cores, or on a cluster, with the same outcomes in the same order."""

import os
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

from shellcli.errors import DeckError, NoSolution

if TYPE_CHECKING:
    from concurrent.futures import Executor

OK, DIFFERENT, WRONG, NO_ANSWER = range(4)  # the exit statuses
WORTH_A_POOL = 12 if sys.platform == "linux" else 60  # items; elsewhere a worker must import everything anew
CONNECT_SECONDS = 10


class Outcome(NamedTuple):
    status: int = OK
    value: Any = None
    warnings: tuple[str, ...] = ()
    error: str = ""


Task = Callable[[Any], Outcome]


def attempt(task: Task, item: Any) -> Outcome:
    """The task's outcome, whatever goes wrong in it."""
    try:
        return task(item)
    except DeckError as error:
        return Outcome(WRONG, error=str(error))
    except NoSolution as error:
        return Outcome(NO_ANSWER, error=f"no answer: {error}")
    except Exception as error:
        if os.environ.get("SHELLCLI_DEBUG"):
            raise
        return Outcome(NO_ANSWER, error=f"shellcli itself failed ({error!r}); SHELLCLI_DEBUG=1 shows where")


def execute(task: Task, items: Iterable[Any], count: int, jobs: int | None, scheduler: str | None) -> Iterator[Outcome]:
    """An outcome for each of `count` items, in order. Only a few are in hand at once, so memory stays flat."""
    if scheduler:
        return _through(_Cluster(scheduler), task, items, count)
    if jobs is None:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        jobs = cores if count >= WORTH_A_POOL else 1
    if min(jobs, count) > 1:
        return _through(_Processes(min(jobs, count)), task, items, count)
    return (attempt(task, item) for item in items)


class _Processes:
    def __init__(self, workers: int) -> None:
        self.workers = workers
        self.executor = self._start()

    def _start(self) -> "Executor":
        import multiprocessing
        from concurrent.futures import ProcessPoolExecutor

        context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
        return ProcessPoolExecutor(self.workers, context, initializer=_leave_interrupts_to_parent)

    def recover(self) -> None:
        self.close()
        self.executor = self._start()

    def close(self) -> None:
        import multiprocessing

        for worker in multiprocessing.active_children():
            worker.kill()
        self.executor.shutdown(cancel_futures=True)


class _Cluster:
    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise DeckError(
                "--scheduler needs dask.distributed, which comes with the extra 'cluster' (shellcli[cluster]): "
                'run `pip install ".[cluster]"` in the shellcli checkout, or `pip install distributed`'
            ) from None
        try:
            self.client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
            self.client.wait_for_workers(1, timeout=6 * CONNECT_SECONDS)
        except (OSError, ValueError) as error:
            raise DeckError(f"--scheduler {address}: cannot reach a scheduler with workers: {error}") from None
        self.workers = sum(self.client.nthreads().values())
        self.executor: Executor = self.client.get_executor(pure=False)

    def recover(self) -> None:
        """The scheduler replaces its own workers; only its own loss is fatal."""
        if self.client.status != "running":
            raise DeckError("--scheduler: the connection to the scheduler was lost")

    def close(self) -> None:
        self.client.close()


def _leave_interrupts_to_parent() -> None:
    import signal

    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _chunk(task: Task, items: list[Any]) -> list[Outcome]:
    return [attempt(task, item) for item in items]


def _through(pool: _Processes | _Cluster, task: Task, items: Iterable[Any], count: int) -> Iterator[Outcome]:
    size = max(1, min(8, count // (8 * pool.workers)))
    stream = iter(items)
    chunks = iter(lambda: list(islice(stream, size)), [])
    pending: deque[tuple[list[Any], Any]] = deque()
    try:
        while True:
            for chunk in islice(chunks, 3 * pool.workers - len(pending)):
                pending.append((chunk, _submit(pool, task, chunk)))
            if not pending:
                return
            if (outcomes := _collect(pending[0][1])) is not None:
                pending.popleft()
                yield from outcomes
                continue
            # A worker died, and took other work down with it. Run alone, only the item that killed it fails again.
            settled = [(chunk, _collect(future)) for chunk, future in pending]
            pending.clear()
            pool.recover()
            for chunk, outcomes in settled:
                yield from outcomes or (_alone(pool, task, item) for item in chunk)
    finally:
        pool.close()


def _submit(pool: _Processes | _Cluster, task: Task, chunk: list[Any]) -> Any:
    from concurrent.futures import BrokenExecutor

    try:
        return pool.executor.submit(_chunk, task, chunk)
    except BrokenExecutor:
        return None


def _collect(future: Any) -> list[Outcome] | None:
    """None if the worker was lost: `attempt` lets no other failure through."""
    try:
        return future.result() if future else None
    except Exception:
        return None


def _alone(pool: _Processes | _Cluster, task: Task, item: Any) -> Outcome:
    if outcomes := _collect(_submit(pool, task, [item])):
        return outcomes[0]
    pool.recover()
    return Outcome(NO_ANSWER, error="its worker died, twice: out of memory, killed, or without this shellcli installed")
