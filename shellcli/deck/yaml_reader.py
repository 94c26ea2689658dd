"""YAML text as mappings, lists and strings that remember their lines.

Every scalar stays text, because only the key it belongs to can tell the name `no` from a boolean, or `024` from an
octal number. The tree is built from the parser's events, so the limits hold before any memory is spent.
"""

import re
from dataclasses import dataclass
from typing import Any

import yaml

from shellcli.deck import punctuation
from shellcli.errors import DeckError, Key, Problem, shown

MAX_DEPTH = 32
MAX_VALUES = 1_000_000  # with aliases expanded
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_TAGS = {None, "!", *(f"tag:yaml.org,2002:{tag}" for tag in ("str", "int", "float", "bool", "map", "seq", "merge"))}
_NOTHING = {"", "~", "null", "Null", "NULL"}
_WHOLE = re.compile(r"[-+−]?\d+")
_FRACTION = re.compile(r"\d+(?:[eE][-+]?\d+)?(?: ?[^\d.\s].*)?")


class Map(dict[str, Any]):
    __slots__ = ("lines",)
    lines: dict[str, int]


class Seq(list[Any]):
    __slots__ = ("comma", "lines")
    lines: list[int]
    comma: str | None  # two neighbours that could be one number with a decimal comma


@dataclass(slots=True)
class _Open:
    """A mapping or list whose end has not been reached."""

    node: Any
    start: Any  # its first event
    values_before: int
    key: str | None = None
    key_line: int = 0
    last: Any = None  # the event of the scalar just read
    spaced: bool = False  # some comma in the list has a space after it
    merged: tuple[Map, ...] = ()
    skip: bool = False  # the next value belongs to a key that was refused


def parse(text: str) -> tuple[Any, list[Problem]]:
    """The tree, and the faults that do not stop the reading. Those that do raise DeckError."""
    builder = _Builder()
    try:
        for event in yaml.parse(text, Loader=_LOADER):
            builder.take(event)
    except yaml.YAMLError as error:
        raise DeckError([*builder.faults, *_syntax_problems(error, text)]) from None
    return builder.root, builder.faults


class _Builder:
    def __init__(self) -> None:
        self.root: Any = None
        self.stack: list[_Open] = []
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.faults: list[Problem] = []
        self.values = 0

    def take(self, event: Any) -> None:
        sort = type(event)
        if sort is yaml.ScalarEvent:
            self._count(event, 1 + len(event.value) // 64)
            self._check_tag(event)
            if event.anchor:
                self.anchors[event.anchor] = (event.value, 1 + len(event.value) // 64)
            self._add(event.value, event)
        elif sort is yaml.MappingStartEvent or sort is yaml.SequenceStartEvent:
            self._open(event)
        elif sort is yaml.MappingEndEvent or sort is yaml.SequenceEndEvent:
            self._close()
        elif sort is yaml.AliasEvent:
            if event.anchor not in self.anchors:
                raise self._stop(event, f"the alias *{event.anchor[:60]} has no finished anchor before it")
            node, size = self.anchors[event.anchor]
            self._count(event, size)
            self._add(node, event)

    def _open(self, event: Any) -> None:
        self._check_tag(event)
        if len(self.stack) >= MAX_DEPTH:
            raise self._stop(event, f"the deck is nested deeper than the limit of {MAX_DEPTH} levels")
        node: Any
        if type(event) is yaml.MappingStartEvent:
            node = Map()
            node.lines = {}
        else:
            node = Seq()
            node.lines, node.comma = [], None
        self.stack.append(_Open(node, event, self.values))
        self._count(event, 2)

    def _close(self) -> None:
        done = self.stack.pop()
        node = done.node
        for other in done.merged:
            for key, value in other.items():
                if key not in node:
                    node[key], node.lines[key] = value, other.lines[key]
        if isinstance(node, Seq) and node.comma and done.spaced:
            self._comma_fault(done.start.start_mark.line + 1, node.comma, "brackets")
        if done.start.anchor:
            self.anchors[done.start.anchor] = (node, self.values - done.values_before)
        self._add(node, done.start)

    def _add(self, value: Any, event: Any) -> None:
        scalar = type(event) is yaml.ScalarEvent
        plain = scalar and not event.style
        stored = None if plain and value in _NOTHING else value
        if not self.stack:
            if self.root is not None and stored is not None:
                raise self._stop(event, "a second YAML document starts here; a file holds one deck")
            self.root = self.root if stored is None else stored
            return
        top, line = self.stack[-1], event.start_mark.line + 1
        pair = self._split_number(top.last, event) if plain and top.start.flow_style else None
        if isinstance(top.node, Seq):
            top.node.append(stored)
            top.node.lines.append(line)
            top.node.comma = top.node.comma or pair
            if top.last and plain and event.start_mark.line == top.last.end_mark.line:
                top.spaced |= event.start_mark.column > top.last.end_mark.column + 1
        elif top.key is None:
            self._add_key(top, value, line, pair, event)
        else:
            self._add_value(top, stored, event)
        top.last = event if plain else None

    def _add_key(self, top: _Open, key: Any, line: int, pair: str | None, event: Any) -> None:
        if not isinstance(key, str):
            raise self._stop(event, f"a key must be a name, not {shown(key)}")
        if pair and not key.endswith(":"):
            top.key = next(reversed(top.node), "")
            self._comma_fault(line, pair, "braces")
            top.skip = True
        top.key, top.key_line = key, line
        if key in top.node and not top.skip:
            first = top.node.lines[key]
            self._fault(line, f"repeated key, on line {first} and line {line}; one would hide the other")
            top.skip = True

    def _add_value(self, top: _Open, value: Any, event: Any) -> None:
        if top.key == "<<":
            others = value if isinstance(value, Seq) else [value]
            if not all(isinstance(other, Map) for other in others):
                raise self._stop(event, "<< merges a mapping, or a list of mappings")
            top.merged += tuple(others)
        elif not top.skip:
            top.node[top.key] = value
            top.node.lines[top.key] = event.start_mark.line + 1 if punctuation.advice(value) else top.key_line
        top.key, top.skip = None, False

    @staticmethod
    def _split_number(before: Any, event: Any) -> str | None:
        """`1,4` if these two scalars stand so in the text."""
        if before is None or event.start_mark.index != before.end_mark.index + 1:
            return None
        if _WHOLE.fullmatch(before.value) and _FRACTION.fullmatch(event.value):
            return f"{before.value},{event.value}"
        return None

    def _comma_fault(self, line: int, pair: str, inside: str) -> None:
        self._fault(
            line,
            f"got {shown(pair)}: inside {inside} a comma separates items, so it cannot mark decimals or thousands. "
            "Write a decimal point, or a space after the comma if these are two items",
        )

    def _check_tag(self, event: Any) -> None:
        if event.tag not in _TAGS:
            tag = event.tag.replace("tag:yaml.org,2002:", "!!")
            raise self._stop(event, f"the tag {shown(tag)} is not allowed; a deck holds only plain values")

    def _count(self, event: Any, size: int) -> None:
        self.values += size
        if self.values > MAX_VALUES:
            raise self._stop(event, f"the deck passes the limit of {MAX_VALUES:,} values, with aliases expanded")

    def _key(self) -> Key:
        steps = (len(level.node) if isinstance(level.node, Seq) else level.key for level in self.stack)
        return tuple(step for step in steps if step is not None)

    def _fault(self, line: int, message: str) -> None:
        if len(self.faults) < 1000:
            self.faults.append(Problem(self._key(), message, line))

    def _stop(self, event: Any, message: str) -> DeckError:
        return DeckError([*self.faults, Problem(self._key()[:6], message, event.start_mark.line + 1)])


def _syntax_problems(error: yaml.YAMLError, text: str) -> list[Problem]:
    lines, mark = text.split("\n"), getattr(error, "problem_mark", None)
    slips = list(punctuation.slips_up_to(lines, min(mark.line, len(lines) - 1))) if mark else []
    return slips[::-1] or [_syntax_problem(error, text)]


def _syntax_problem(error: yaml.YAMLError, text: str) -> Problem:
    mark, context = getattr(error, "problem_mark", None), getattr(error, "context_mark", None)
    if mark is None:
        control = re.search("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]", text)
        line = text.count("\n", 0, control.start()) + 1 if control else None
        return Problem((), f"the file holds a character that is not text: {control[0] if control else error!r}", line)
    lines = text.split("\n")
    number = min(mark.line, len(lines) - 1)
    if re.match(r" *\t", lines[number]):
        return Problem((), "a tab is used for indentation; YAML allows only spaces", number + 1)
    message = f"not valid YAML: {getattr(error, 'problem', '')}"
    if context is not None and context.line != mark.line:
        message += f" ({getattr(error, 'context', '')} that starts on line {context.line + 1})"
    if "mapping values" in message:
        message += "; check the indentation, and put text that holds ': ' in quotes"
    return Problem((), f"{message}. The line reads {shown(lines[number].strip())}", number + 1)
