"""Baseline files: one stored result for each deck, in a folder that mirrors the decks' own."""

import json
import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from shellcli.batch.find import common_root
from shellcli.errors import DeckError
from shellcli.render.json import laid_out

FORMAT = 1
MARK = "shellcli_baseline"
_HEAD = re.compile(rf'\{{\s*"{MARK}": *{FORMAT},\s*"root": *(".*"),\s*"deck": *(".*"),')


class Damaged(DeckError):
    """A baseline that cannot be read, and that `--update` may therefore replace."""


class Stored(NamedTuple):
    """A file that is known to be a baseline, and the deck that it was made from."""

    file: str
    root: str  # the top of the mirrored tree, absolute
    deck: str  # under the root

    @property
    def origin(self) -> str:
        return os.path.join(self.root, self.deck)


def text(tree: dict[str, Any], *, root: str, deck: str) -> str:
    """`root` leads from the baseline folder to the top of the decks' tree, and `deck` from there to the deck."""
    return laid_out({MARK: FORMAT, "root": root, "deck": deck, "result": tree})


def parse(raw: bytes, name: str) -> dict[str, Any]:
    """The stored result."""
    try:
        stored = json.loads(raw)
    except (ValueError, RecursionError) as error:
        raise Damaged(f"{name}: the baseline is not valid JSON ({error}); restore it, or use --update") from None
    if not isinstance(stored, dict) or MARK not in stored:
        raise DeckError(f"{name}: this file is not a shellcli baseline, and is left alone; move it away")
    if stored[MARK] != FORMAT:
        raise DeckError(f"{name}: the baseline has format {stored[MARK]}, newer than the {FORMAT} read here; upgrade")
    if not isinstance(stored.get("result"), dict) or "cases" not in stored["result"]:
        raise Damaged(f"{name}: the baseline holds no result; restore it, or use --update")
    return stored["result"]


def stored_in(folder: Path) -> Iterator[Stored]:
    """The baselines in a folder. Any other file is passed over."""
    for parent, folders, files in os.walk(folder):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for file in (os.path.join(parent, name) for name in sorted(files) if name.endswith(".json")):
            try:
                root, deck = _origin(file)
                if os.path.normpath(folder / (os.path.splitext(deck)[0] + ".json")) == os.path.normpath(file):
                    yield Stored(file, os.path.abspath(folder / root), deck)
            except (OSError, ValueError, LookupError, TypeError, RecursionError):
                continue


def _origin(file: str) -> tuple[str, str]:
    with open(file, encoding="utf-8-sig") as stream:
        start = stream.read(2048)
        if head := _HEAD.match(start):
            return json.loads(head[1]), json.loads(head[2])
        stored = json.loads(start + stream.read())  # reformatted by another tool
    if stored[MARK] != FORMAT:
        raise ValueError("another format")
    return stored["root"], stored["deck"]


def mirror_root(paths: Sequence[str], baselines: Sequence[Stored]) -> str:
    """The top of the tree that the baselines mirror, as they say: so a part of the tree can be diffed alone."""
    given = common_root(paths)
    if roots := {stored.root for stored in baselines if _within(given, stored.root)}:
        return min(roots, key=len)
    # The decks or the baselines have been moved or copied: the top is where most of those decks are found.
    decks = [stored.deck for stored in baselines[:1000]]
    return str(max((Path(given), *Path(given).parents), key=lambda top: sum((top / deck).exists() for deck in decks)))


def orphans(paths: Sequence[str], baselines: Sequence[Stored], root: str, wanted: set[str]) -> Iterator[Stored]:
    """Baselines that no deck claims, of decks that lay under the paths. Those of another tree of decks are not ours."""
    scope = [os.path.abspath(path) for path in paths if os.path.isdir(path)]
    ours = {stored.root for stored in baselines if os.path.normpath(stored.file) in wanted}
    for stored in baselines:
        of_another_tree = stored.root not in ours and os.path.isdir(stored.root)
        deck = stored.origin if of_another_tree else os.path.join(root, stored.deck)
        if os.path.normpath(stored.file) not in wanted and any(_within(deck, path) for path in scope):
            yield stored


def borrowed(baselines: Sequence[Stored], root: str, wanted: set[str]) -> Stored | None:
    """A baseline in use here that was stored for another deck, which is still there."""
    used = (stored for stored in baselines if os.path.normpath(stored.file) in wanted)
    return next((stored for stored in used if stored.root != root and os.path.exists(stored.origin)), None)


def _within(path: str, folder: str) -> bool:
    return Path(os.path.normpath(path)).is_relative_to(folder)
