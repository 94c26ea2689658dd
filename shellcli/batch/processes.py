"""A pool of processes on this machine, none of which outlives the command."""

import multiprocessing
import os
import signal
import sys
import threading
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from typing import Any

from shellcli.batch.outcome import Outcome, Task, attempt_each


class Processes:
    def __init__(self, workers: int) -> None:
        self.workers = workers
        self.executor = self._start()

    def _start(self) -> ProcessPoolExecutor:
        context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
        return ProcessPoolExecutor(self.workers, context, initializer=_become_worker)

    def submit(self, task: Task, items: list[Any]) -> Future[list[Outcome]] | None:
        try:
            return self.executor.submit(attempt_each, task, items)
        except BrokenExecutor:
            return None

    def collect(self, ticket: Future[list[Outcome]] | None) -> list[Outcome] | None:
        try:
            return ticket.result() if ticket else None
        except Exception:  # the worker was lost: `attempt` lets no other failure through
            return None

    def recover(self) -> None:
        self.close()
        self.executor = self._start()

    def close(self) -> None:
        for worker in multiprocessing.active_children():
            worker.kill()
        # A worker may have died in the middle of its answer. The executor waits for the rest until the pipe is closed.
        if answers := getattr(self.executor, "_result_queue", None):
            answers._writer.close()
        self.executor.shutdown(cancel_futures=True)


def _become_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the command's to answer
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """A command that is killed outright cannot close its pool."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
