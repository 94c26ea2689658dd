"""What the commands over many decks share: running them, passing on their messages, and the closing table."""

import os
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import closing
from typing import Any

from shellcli.batch.find import Entry, Settings, find
from shellcli.batch.outcome import WRONG, Outcome, Task
from shellcli.batch.pool import execute
from shellcli.cli import console
from shellcli.cli.progress import tracked
from shellcli.errors import DeckError
from shellcli.render.blocks import one_line

WORDS = ("ok", "differs", "wrong input", "no answer")


class Batch:
    def __init__(self, paths: Sequence[str], jobs: int | None, scheduler: str | None, settings: Settings = ()) -> None:
        self.entries = find(paths)
        self.several = len(paths) > 1 or (paths[0] != "-" and os.path.isdir(paths[0]))
        self.jobs, self.scheduler, self.settings = jobs, scheduler, settings
        self.rows: list[tuple[str, int, int]] = []  # deck, status, warnings

    def run(
        self,
        task: Task,
        take: Callable[[Entry, Outcome], int | None],
        item: Callable[[Entry], Any] = lambda entry: entry,
    ) -> None:
        """Give `task` each entry's `item`, and hand each outcome to `take`, which may return a status of its own."""
        items = (item(entry.bundled([self.settings]) if self.scheduler else entry) for entry in self.entries)
        count = len(self.entries)
        outcomes = tracked(execute(task, items, count, self.jobs, self.scheduler), count)
        with closing(outcomes):  # type: ignore[type-var]
            for entry, outcome in zip(self.entries, outcomes, strict=True):
                if outcome.error:
                    console.error(outcome.error if outcome.status == WRONG else f"{entry.name}: {outcome.error}")
                try:
                    status = take(entry, outcome)
                except DeckError as error:
                    console.error(str(error))
                    status = WRONG
                console.warn(outcome.warnings, entry.name)
                self.rows.append((entry.name, max(outcome.status, status or 0), len(outcome.warnings)))

    @property
    def status(self) -> int:
        return max((status for _, status, _ in self.rows), default=0)

    def close(self) -> int:
        """Print the table of decks to standard error, and give the highest status."""
        if self.several:
            width = max(4, *(len(name) for name, _, _ in self.rows))
            console.note(f"\n {'deck':{width}}  {'status':14}  warnings")
            for name, status, warnings in self.rows:
                console.note(f" {one_line(name):{width}}  {status} {WORDS[status]:12}  {warnings or ''}".rstrip())
            counts = sorted(Counter(status for _, status, _ in self.rows).items())
            total = f"{len(self.rows)} deck{'s' * (len(self.rows) != 1)}"
            console.note(f"{total}: " + ", ".join(f"{count} {WORDS[status]}" for status, count in counts))
        return self.status
