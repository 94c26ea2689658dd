"""What the commands over many decks share: running them, passing on their messages, and the closing table."""

import os
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import closing
from typing import Any, NamedTuple

from shellcli.batch.find import Entry, Settings, find
from shellcli.batch.outcome import WRONG, Outcome, Task
from shellcli.batch.pool import execute
from shellcli.cli import console
from shellcli.cli.progress import tracked
from shellcli.errors import DeckError
from shellcli.render.blocks import one_line

WORDS = ("ok", "differs", "wrong input", "no answer")


class Row(NamedTuple):
    deck: str
    status: int
    warnings: int
    main: str


class Batch:
    def __init__(self, paths: Sequence[str], jobs: int | None, scheduler: str | None, settings: Settings = ()) -> None:
        self.entries = find(paths)
        self.several = len(paths) > 1 or (paths[0] != "-" and os.path.isdir(paths[0]))
        self.jobs, self.scheduler, self.settings = jobs, scheduler, settings
        self.rows: list[Row] = []

    def run(
        self,
        task: Task,
        take: Callable[[Entry, Outcome], int | None],
        item: Callable[[Entry], Any] = lambda entry: entry,
        *,
        warn: bool = True,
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
                console.warn(outcome.warnings if warn else (), entry.name)
                self.rows.append(Row(entry.name, max(outcome.status, status or 0), len(outcome.warnings), outcome.main))

    @property
    def status(self) -> int:
        return max((row.status for row in self.rows), default=0)

    def close(self) -> int:
        """Print the table of decks to standard error, and give the highest status."""
        if self.several:
            width, main = max(4, *(len(row.deck) for row in self.rows)), any(row.main for row in self.rows)
            console.note(f"\n {'deck':{width}}  {'status':14}  warnings{'  main values' * main}")
            for row in self.rows:
                status = f"{row.status} {WORDS[row.status]}"
                console.note(
                    f" {one_line(row.deck):{width}}  {status:14}  {row.warnings or '':<8}  {row.main}".rstrip()
                )
            counts = sorted(Counter(row.status for row in self.rows).items())
            total = f"{len(self.rows)} deck{'s' * (len(self.rows) != 1)}"
            console.note(f"{total}: " + ", ".join(f"{count} {WORDS[status]}" for status, count in counts))
        return self.status
