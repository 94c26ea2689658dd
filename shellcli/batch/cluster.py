"""A dask.distributed cluster as a pool. Its workers must have this very shellcli; its scheduler needs none."""

import logging
import pickle
import time
from collections.abc import Callable
from concurrent.futures import CancelledError
from contextlib import suppress
from typing import Any, NamedTuple

from shellcli.batch.outcome import NO_ANSWER, WRONG, Outcome, Task, attempt_each, debugging
from shellcli.errors import DeckError, missing_extra

CONNECT_SECONDS = 10
WORKERLESS_SECONDS = 20  # time enough for a worker to be restarted


class Ticket(NamedTuple):
    future: Any  # None if it could not be sent
    items: int


class Cluster:
    def __init__(self, address: str) -> None:
        self.option = f"--scheduler {address}"
        self.lost = ""  # why no more work can be done
        installed, self.work = _functions_for_workers()
        self.ours = installed()
        self.client = _connect(address)
        try:
            self.client.wait_for_workers(1, timeout=6 * CONNECT_SECONDS)
            self.workers = max(1, sum(self.client.nthreads().values()))
            for worker, theirs in self.client.run(installed, on_error="ignore").items():
                if theirs != self.ours:
                    raise DeckError(self._mismatch(f"the worker {worker}", theirs))
        except (OSError, DeckError) as error:
            self.close()
            raise error if isinstance(error, DeckError) else DeckError(f"{self.option}: no workers: {error}") from None

    def submit(self, task: Task, items: list[Any]) -> Ticket:
        parcel = pickle.dumps((attempt_each, task, items))  # as bytes, so that the scheduler does not open it
        with suppress(Exception):  # a closed client raises a plain one
            if not self.lost:
                return Ticket(self.client.submit(self.work, parcel, self.ours, pure=False), len(items))
        return Ticket(None, len(items))

    def collect(self, ticket: Ticket) -> list[Outcome] | None:
        try:
            theirs, answer = self._wait_for(ticket.future)
        except (Exception, CancelledError):
            self._count_workers()
            return [Outcome(NO_ANSWER, error=f"not solved: {self.lost}")] * ticket.items if self.lost else None
        if theirs != self.ours:
            return [Outcome(WRONG, error=self._mismatch("a worker that has joined", theirs))] * ticket.items
        return pickle.loads(answer)

    def recover(self) -> None:
        """A cluster replaces its own workers."""

    def close(self) -> None:
        with suppress(Exception):
            self.client.close(timeout=2)

    def _wait_for(self, future: Any) -> tuple[str, bytes]:
        """Dask itself would wait for ever for a worker to come."""
        last_seen = time.monotonic()
        while future is not None and not self.lost:
            with suppress(TimeoutError):
                return future.result(timeout=1)
            if self._count_workers():
                last_seen = time.monotonic()
            elif time.monotonic() - last_seen > WORKERLESS_SECONDS:
                self.lost = f"the cluster has had no workers for {WORKERLESS_SECONDS} s"
        raise ConnectionError(self.lost)

    def _count_workers(self) -> int:
        try:
            return 0 if self.lost else len(self.client.nthreads(callback_timeout=3 * CONNECT_SECONDS))
        except Exception:
            self.lost = "the connection to the scheduler was lost"
            return 0

    def _mismatch(self, worker: str, theirs: str) -> str:
        return f"{self.option}: {worker} has {theirs}, but this is {self.ours}; install the same one on every worker"


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise missing_extra("--scheduler needs dask.distributed", "distributed", "cluster") from None
    for name in () if debugging() else ("distributed", "tornado", "asyncio"):  # they log a lost link with tracebacks
        logging.getLogger(name).setLevel(logging.CRITICAL + 1)
    try:
        return Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise DeckError(f"--scheduler {address}: cannot reach a scheduler with workers: {error}") from None


def _functions_for_workers() -> tuple[Callable[[], str], Callable[[bytes, str], tuple[str, bytes]]]:
    """Local functions travel with their code, so they also run where shellcli is missing or is another one."""

    def installed() -> str:
        """The version, and a digest of the source, which tells apart two checkouts with one version number."""
        import hashlib
        from pathlib import Path

        try:
            import shellcli
        except ImportError:
            return "no shellcli"
        files = sorted(Path(shellcli.__path__[0]).rglob("*.py"), key=Path.as_posix)
        digest = hashlib.sha256(b"".join(file.read_bytes() for file in files).replace(b"\r", b""))
        return f"shellcli {getattr(shellcli, '__version__', '?')} (source {digest.hexdigest()[:8]})"

    def work(parcel: bytes, wanted: str) -> tuple[str, bytes]:
        if (found := installed()) != wanted:
            return found, b""
        function, *arguments = pickle.loads(parcel)
        return found, pickle.dumps(function(*arguments))

    return installed, work
