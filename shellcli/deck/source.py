"""A deck before it is checked: its values, where they came from, and the files beside it."""

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from shellcli import paths
from shellcli.deck import punctuation, text, yaml_reader
from shellcli.errors import DeckError, Key, Problem, shown
from shellcli.spelling import folded

FORMAT = 1
STDIN = "<stdin>"  # the name of a deck on standard input
Files = Mapping[str, bytes | DeckError]  # by name: the content, or why it cannot be read


@dataclass(frozen=True)
class Source:
    data: Mapping[Any, Any]
    name: str = ""  # as messages give it
    folder: Path = Path()
    raw: bytes = b""
    faults: tuple[Problem, ...] = ()  # found in reading; reported together with those of the keys
    warnings: tuple[str, ...] = ()
    files: Files | None = None  # those that it names, where they travel with it and no disk may be read

    @classmethod
    def of(cls, deck: str | os.PathLike[str] | Mapping[str, Any]) -> "Source":
        if isinstance(deck, Mapping):
            return cls(deck)
        if not isinstance(deck, str | os.PathLike):
            raise DeckError(f"got {shown(deck)}; a deck is a path or a mapping")
        path = Path(deck)
        return cls.parse(text.read_limited(path, str(path)), str(path), path.parent)

    @classmethod
    def parse(cls, raw: bytes, name: str, folder: Path = Path()) -> "Source":
        content, warnings = text.decode(raw, name)
        try:
            data, faults = yaml_reader.parse(content)
        except DeckError as error:
            raise DeckError(problem._replace(file=name) for problem in error.problems) from None
        if not isinstance(data, dict):
            found = "the file is empty" if data is None else f"the file holds {shown(data)}"
            message = f"{found}; a deck is a mapping of keys, such as 'kind: barrel'. See `shellcli examples`"
            raise DeckError([Problem((), punctuation.advice(data) or message, 1, name)])
        return cls(data, name, folder, raw, tuple(faults), tuple(warnings))

    @property
    def file_name(self) -> str:
        return "" if self.name == STDIN else Path(self.name).name

    def top(self, key: str) -> Any:
        """A top-level value, whatever the letter case of its key."""
        return next((value for name, value in self.data.items() if folded(name) == key.lower()), None)

    def with_values(self, settings: Iterable[tuple[str, object]]) -> "Source":
        data = self.data
        try:
            for path, value in settings:
                data = paths.with_value(data, path, value)
        except DeckError as error:
            raise self.error(error.problems) from None
        return replace(self, data=data)

    def without(self, keys: Iterable[str]) -> "Source":
        dropped = {key.lower() for key in keys}
        return replace(self, data={key: value for key, value in self.data.items() if folded(key) not in dropped})

    def read_file(self, name: str) -> bytes:
        """A file that the deck names, such as a CSV beside it."""
        if self.files is None:
            return text.read_limited(self.folder / name, str(self.folder / name))
        if isinstance(content := self.files[name], DeckError):
            raise content
        return content

    def require_known_format(self) -> None:
        """A newer deck is refused before its keys are looked at, since they may mean something else."""
        version = str(self.top("format")).strip()
        if version.isdecimal() and len(version) < 10 and int(version) > FORMAT:
            message = f"got {version}, which is newer than the format {FORMAT} that this shellcli reads; upgrade it"
            raise self.error([Problem(("format",), message)])

    def error(self, problems: Iterable[Problem]) -> DeckError:
        """The problems with their file and line filled in, in the order of the file."""
        placed = {
            problem
            if problem.file
            else problem._replace(file=self.name, line=problem.line or self.line(problem.key)): 0
            for problem in problems
        }
        return DeckError(sorted(placed, key=lambda problem: (problem.file != self.name, problem.line or 0)))

    def line(self, key: Key) -> int | None:
        """The line of a key, or of the nearest thing around it that the file has."""
        node: Any = self.data
        line = 1 if self.raw and key else None
        for step in key:
            lines = getattr(node, "lines", None)
            if isinstance(lines, dict):
                if step not in lines:
                    step = next((name for name in lines if name.casefold() == str(step).casefold()), step)
                if step not in lines:
                    break
            elif lines is None or not isinstance(step, int) or step >= len(lines):
                break
            node, line = node[step], lines[step]
        return line

    def key_of(self, name: str, value: object) -> Key:
        """The first key that ends in `name` and holds `value`, alone or in a list; empty if there is none."""

        def keys(node: Any, key: Key, last: str) -> Iterator[Key]:
            if isinstance(node, Mapping):
                for step, child in node.items():
                    yield from keys(child, (*key, step), str(step).lower())
            elif isinstance(node, list | tuple):
                for index, child in enumerate(node):
                    yield from keys(child, (*key, index), last)
            elif last == name.lower() and node == value:
                yield key

        return next(keys(self.data, (), ""), ())
