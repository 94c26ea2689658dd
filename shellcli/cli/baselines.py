"""What `diff` reads from its baseline folder and, with `--update`, writes there."""

import os
from collections.abc import Sequence
from pathlib import Path

from shellcli.batch import files, find
from shellcli.batch.diff import Pair
from shellcli.batch.find import Entry
from shellcli.batch.mirror import Mirror
from shellcli.batch.outcome import OK, WRONG, Outcome
from shellcli.cli import console
from shellcli.cli.findings import Findings
from shellcli.errors import DeckError

APART = "Give each tree of decks a baseline folder of its own, or diff them all in one command"


class Baselines:
    def __init__(self, paths: Sequence[str], entries: Sequence[Entry], folder: Path, findings: Findings) -> None:
        self.findings, self.update = findings, findings.update
        self.mirror = Mirror(paths, entries, folder)
        find.require_separate(entries, self.mirror.root, folder, ".json")
        self.orphans = list(self.mirror.orphans())
        if self.update and self._put_in_order():
            self.mirror = Mirror(paths, entries, folder)
        self.owners = {entry.name: owner for entry in entries if (owner := self.mirror.other_owner(entry))}
        borrowing = (e for e in entries if e.name in self.owners and self.mirror.place(e).file not in self.mirror.owned)
        if not self.update and (entry := next(borrowing, None)):
            console.warn([self._whose(entry)])

    def pair(self, entry: Entry) -> Pair:
        place = self.mirror.place(entry)
        taken = entry.name in self.owners and (self.update or place.file in self.mirror.owned)
        try:
            stored = place.file.read_bytes() if place.file.exists() and not taken else None
        except OSError as error:
            entry, stored = entry._replace(fault=f"{place.file}: cannot read the baseline: {error.strerror}"), None
        return Pair(entry, stored, str(place.file), place.heading)

    def take(self, entry: Entry, outcome: Outcome) -> int:
        try:
            if outcome.value and outcome.value.replacement:
                if entry.name in self.owners:
                    raise DeckError(f"{self._whose(entry)}, and is left alone. {APART}")
                files.write_whole(self.mirror.place(entry).file, outcome.value.replacement)
        except DeckError as error:
            self._failed(entry.name, f"baseline not written: {error}")
            return WRONG
        self.findings.add(entry.name, outcome)
        return OK

    def settle_orphans(self) -> None:
        # A folder that is empty or cannot be read may be a slip of the path: its baselines are reported, never removed.
        may_remove = self.update and not any(entry.fault for entry in self.mirror.entries)
        for orphan in self.orphans:
            try:
                if may_remove and os.path.exists(orphan.origin):
                    raise DeckError(f"it was stored for {find.way_to(orphan.origin)}, which is still there. {APART}")
                if may_remove:
                    files.remove(orphan.file)
                self.findings.add_orphan(str(orphan.file), removed=may_remove)
            except DeckError as error:
                self._failed(str(orphan.file), f"baseline not removed: {error}")

    def _put_in_order(self) -> bool:
        """Whether any baseline has changed its place."""
        try:
            self.findings.remarks += self.mirror.put_in_order()
        except DeckError as error:
            self._failed(str(self.mirror.folder), f"baselines not put in order: {error}")
        return bool(self.findings.remarks)

    def _whose(self, entry: Entry) -> str:
        return f"{self.mirror.place(entry).file} was stored for another deck, {find.way_to(self.owners[entry.name])}"

    def _failed(self, name: str, cause: str) -> None:
        console.error(f"{name}: {cause}")
        self.findings.add_unwritten(name, cause)
