"""Which baseline belongs to which deck, as trees of decks grow, move and are copied.

Each baseline names the deck that it was made from. A deck uses its own baseline wherever that lies in the folder. If it
has none, it uses the one at its mirrored place, which serves a tree that has been moved or copied.
"""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from shellcli.batch import baseline, files, find
from shellcli.batch.baseline import Stored
from shellcli.batch.find import Entry
from shellcli.errors import DeckError


class Mirror:
    """The baseline folder as it stands, seen from the decks of one run."""

    def __init__(self, paths: Sequence[str], entries: Sequence[Entry], folder: Path) -> None:
        self.paths, self.entries, self.folder = paths, entries, folder
        self.stored = {stored.file: stored for stored in baseline.stored_in(folder)}
        self.root = _top_of_tree(find.common_root(paths), entries, list(self.stored.values()))
        made_from: dict[str, list[Stored]] = {}
        for stored in self.stored.values():
            made_from.setdefault(_identity(stored.origin), []).append(stored)
        self._own = {entry.name: made_from.get(_identity(entry.name), []) for entry in entries}
        self._mirrored = {
            entry.name: Stored(
                find.mirrored(entry, self.root, folder, ".json"), self.root, find.relative(entry, self.root)
            )
            for entry in entries
        }
        self.owned = {stored.file for own in self._own.values() for stored in own}

    def place(self, entry: Entry) -> Stored:
        """Where the deck's baseline is, or is to be written."""
        mirrored, own = self._mirrored[entry.name], self._own[entry.name]
        return own[0] if own and all(stored.file != mirrored.file for stored in own) else mirrored

    def other_owner(self, entry: Entry) -> str | None:
        """The deck that the file at this one's place was made from, if that is another, and is still there."""
        file = self.place(entry).file
        stored = self.stored.get(file) or baseline.stored_at(file)
        if stored is None or not os.path.exists(stored.origin):
            return None
        with suppress(OSError):
            if os.path.samefile(stored.origin, entry.name):
                return None
        return stored.origin

    def orphans(self) -> Iterator[Stored]:
        """Baselines of decks that lay under the paths and are gone. Those of another tree of decks are not ours."""
        claimed = {self.place(entry).file for entry in self.entries} | self.owned
        former_roots = {self.stored[file].root for file in claimed - self.owned if file in self.stored}
        folders = [os.path.abspath(path) for path in self.paths if os.path.isdir(path)]
        for stored in self.stored.values():
            deck = Path(self.root if stored.root in former_roots else stored.root, stored.deck)
            if stored.file not in claimed and any(map(deck.is_relative_to, folders)) and not os.path.lexists(deck):
                yield stored

    def put_in_order(self) -> Iterator[str]:
        """Bring baselines to their mirrored places, with their decks' present names. Yields a remark on each."""
        whole_tree = self.root == find.common_root(self.paths)  # from a part alone, a moved tree's top is only a guess
        for entry in sorted(self.entries, key=lambda entry: -self._mirrored[entry.name].deck.count("/")):
            wanted, own = self._mirrored[entry.name], self._own[entry.name]
            for stored in (stored for stored in own if stored.file != wanted.file and _may_go(stored.file)):
                if not os.path.lexists(wanted.file) and _copied(stored, wanted):
                    files.remove(stored.file)
                    yield f"{stored.file}: moved to {wanted.file}"
                elif self.place(entry) == wanted:
                    files.remove(stored.file)
                    yield f"{stored.file}: removed, since {wanted.file} has taken its place"
            left_behind = self.stored.get(wanted.file) if whole_tree and not own else None
            if left_behind and left_behind != wanted and not self.other_owner(entry) and _may_go(wanted.file):
                _copied(left_behind, wanted)


def _top_of_tree(given: str, entries: Sequence[Entry], baselines: Sequence[Stored]) -> str:
    """As the baselines say, so that a part of the tree can be diffed alone."""
    if roots := {stored.root for stored in baselines if Path(given).is_relative_to(stored.root)}:
        return min(roots, key=len)
    # The decks or the baselines have been moved or copied: the top is that from which most decks have a baseline.
    known, tops = {stored.deck for stored in baselines}, [given, *map(str, Path(given).parents)]
    votes = Counter(top for entry in entries[:1000] for top in tops if find.relative(entry, top) in known)
    return max(tops, key=votes.__getitem__)


def _identity(deck: str) -> str:
    """The same for a deck whichever linked folder it is reached through."""
    folder, name = os.path.split(deck)
    return os.path.normcase(os.path.join(os.path.realpath(folder), name))


def _may_go(file: Path) -> bool:
    return not (file.is_symlink() or files.is_protected(file))


def _copied(stored: Stored, to: Stored) -> bool:
    """False for a baseline that cannot be read, which the comparison will report or replace."""
    try:
        result = baseline.parse(stored.file.read_bytes(), str(stored.file))
    except DeckError:
        return False
    files.write_whole(to.file, baseline.text(result, to.heading))
    return True
