"""Baseline files: one stored result for each deck, in a folder that mirrors the decks' own."""

import json
import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from shellcli.batch.find import way_to
from shellcli.errors import DeckError
from shellcli.render.json import laid_out

FORMAT = 1
MARK = "shellcli_baseline"
_TEXT = r'("(?:[^"\\]|\\.)*")'
_HEAD = re.compile(rf'\{{\s*"{MARK}": *{FORMAT},\s*"root": *{_TEXT},\s*"deck": *{_TEXT},')


class Damaged(DeckError):
    """A baseline that cannot be read, and that `--update` may therefore replace."""


class Stored(NamedTuple):
    """A baseline's file, and the deck that it is made from."""

    file: Path
    root: str  # the top of the mirrored tree, absolute
    deck: str  # under the root

    @property
    def origin(self) -> str:
        return os.path.join(self.root, self.deck)

    @property
    def heading(self) -> dict[str, str]:
        """`root` leads from the baseline folder to the top of the decks' tree, and `deck` from there to the deck."""
        return {"root": way_to(self.root, _folder(self.file, self.deck)), "deck": self.deck}


def text(result: dict[str, Any], heading: dict[str, str]) -> str:
    return laid_out({MARK: FORMAT, **heading, "result": result})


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
    """The baselines of a folder. Any other file is passed over, as is another folder of baselines inside it."""
    for parent, folders, files in os.walk(folder):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for file in (Path(parent, name) for name in sorted(files) if name.endswith(".json")):
            if (stored := stored_at(file)) and folder / (os.path.splitext(stored.deck)[0] + ".json") == file:
                yield stored


def stored_at(file: Path) -> Stored | None:
    try:
        root, deck = _origin(file)
        return Stored(file, os.path.abspath(_folder(file, deck) / root), deck)
    except (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return None


def _folder(file: Path, deck: str) -> Path:
    return Path(os.path.abspath(file)).parents[deck.count("/")]


def _origin(file: Path) -> tuple[str, str]:
    with open(file, encoding="utf-8-sig") as stream:
        start = stream.read(2048)
        if head := _HEAD.match(start):
            return json.loads(head[1]), json.loads(head[2])
        stored = json.loads(start + stream.read())  # reformatted by another tool
    if stored[MARK] != FORMAT:
        raise ValueError("another format")
    return stored["root"], stored["deck"]
