"""From the paths on a command line to decks, and from decks to their places in a mirrored folder."""

import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from shellcli.deck.source import STDIN, Files, Source
from shellcli.deck.text import read_limited
from shellcli.errors import DeckError, Problem, ShellcliError, listed

Settings = Sequence[tuple[str, object]]


class Entry(NamedTuple):
    """A deck to be read. With `raw` it needs no disk; with `fault` it is known to be unreadable."""

    name: str
    raw: bytes | None = None
    files: Files | None = None
    fault: str = ""

    def source(self) -> Source:
        if self.fault:
            raise DeckError(self.fault)
        if self.raw is None:
            return Source.of(self.name)
        return replace(Source.parse(self.raw, self.name, Path(self.name).parent), files=self.files)

    def bundled(self, variants: Iterable[Settings] = ((),)) -> "Entry":
        """With its bytes, and those of the files that it names under any of the settings, for another machine."""
        try:
            source = self.source()
        except ShellcliError as error:
            return Entry(self.name, fault=str(error))
        files: dict[str, bytes | DeckError] = {}
        for name in {name for settings in variants for name in _named_files(source, settings)}:
            try:
                files[name] = source.read_file(name)
            except DeckError as error:
                files[name] = error
        return Entry(self.name, source.raw, files)


def _named_files(source: Source, settings: Settings) -> list[str]:
    """The files that a deck reads, as it names them. A deck too wrong to tell reads none."""
    from shellcli.dispatch import deck_model

    try:
        source = source.with_values(settings)
        return [name for key in deck_model(source).FILE_KEYS if isinstance(name := source.top(key), str)]
    except DeckError:
        return []


def find(paths: Sequence[str]) -> list[Entry]:
    """Every deck under the paths, once, in sorted order. A path that has none becomes an entry with a fault."""
    entries: dict[str, Entry] = {}
    for path in dict.fromkeys(paths):
        if path == "-":
            entries[STDIN] = one(path)
        elif os.path.isdir(path):
            found = list(_walk(path)) or [Entry(path, fault=f"{path}: the folder holds no .yaml or .yml deck")]
            for entry in found:
                entries.setdefault(os.path.abspath(entry.name), entry)
        else:
            entries.setdefault(os.path.abspath(path), Entry(path))
    return sorted(entries.values(), key=lambda entry: entry.name.replace(os.sep, "\0"))


def one(path: str) -> Entry:
    return Entry(STDIN, read_limited(sys.stdin.buffer, STDIN)) if path == "-" else Entry(path)


def _walk(folder: str) -> Iterator[Entry]:
    unreadable: list[OSError] = []
    top, followed = os.path.realpath(folder), set[str]()
    for parent, folders, files in os.walk(folder, onerror=unreadable.append, followlinks=True):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for name in [name for name in folders if os.path.islink(os.path.join(parent, name))]:
            real = Path(os.path.realpath(os.path.join(parent, name)))
            if any(real.is_relative_to(seen) for seen in (top, *followed)) or Path(top).is_relative_to(real):
                folders.remove(name)  # its decks are found anyway, or it leads in a circle
            else:
                followed.add(str(real))
        for name in files:
            if name.lower().endswith((".yaml", ".yml")) and not name.startswith("."):
                yield Entry(os.path.normpath(os.path.join(parent, name)))
    for error in unreadable:
        yield Entry(error.filename, fault=f"{error.filename}: cannot read the folder: {error.strerror}")


def common_root(paths: Sequence[str]) -> str:
    """The deepest folder that holds all the paths: the top of the tree that is mirrored."""
    full = [os.path.abspath(path) for path in paths if path != "-" and os.path.exists(path)]
    folders = [path if os.path.isdir(path) else os.path.dirname(path) for path in full]
    try:
        return os.path.commonpath(folders or [os.getcwd()])
    except ValueError:
        raise DeckError(
            f"{listed(paths)} lie on different drives, so no one folder can mirror them; run each drive's decks apart"
        ) from None


def way_to(path: str, start: str | Path = ".") -> str:
    """The path from `start`, with forward slashes. To another drive of Windows, only the whole path leads."""
    try:
        return os.path.relpath(path, start).replace(os.sep, "/")
    except ValueError:
        return os.path.abspath(path).replace(os.sep, "/")


def relative(entry: Entry, root: str) -> str:
    if entry.name == STDIN:
        return "stdin.yaml"
    way = way_to(entry.name, root)
    return os.path.basename(way) if os.path.isabs(way) else way  # a missing deck may be on another drive


def mirrored(entry: Entry, root: str, folder: Path, suffix: str) -> Path:
    return folder / (os.path.splitext(relative(entry, root))[0] + suffix)


def require_unread(targets: Iterable[Path | None], entries: Sequence[Entry], settings: Settings = ()) -> None:
    """Refuse, before anything is written, to write over a deck or over a table that a deck names."""
    existing = {_inode(target): target for target in targets if target and target.exists()}
    may_be_table = any(path.resolve().suffix != ".json" for path in existing.values())  # or no deck need be opened
    for entry in entries if existing else ():
        inputs = [Path(entry.name)]
        with suppress(ShellcliError):
            if may_be_table:
                source = entry.source()
                inputs += [source.folder / name for name in _named_files(source, settings) if "\0" not in name]
        for path in inputs:
            if os.path.exists(path) and (target := existing.get(_inode(path))):
                raise DeckError(f"{target} is an input of {entry.name}, and is not overwritten; write somewhere else")


def _inode(path: Path) -> object:
    """The same for a file under all its names and links. Some network disks number no files."""
    status = path.stat()
    return (status.st_dev, status.st_ino) if status.st_ino else os.path.realpath(path)


def require_separate(entries: Sequence[Entry], root: str, folder: Path, suffix: str) -> None:
    """Refuse, before anything is written, two decks that would share a file, even on a disk that ignores case."""
    owners: dict[str, str] = {}
    problems = []
    for entry in entries:
        target = os.path.splitext(relative(entry, root))[0]
        owner = owners.setdefault(target.casefold(), entry.name)
        if owner != entry.name:
            message = f"{owner} and {entry.name} would both be written to {folder / target}{suffix}; rename one"
            problems.append(Problem((), message))
    if problems:
        raise DeckError(problems)
