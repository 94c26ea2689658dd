"""Checking a deck against its kind's keys and rules, and saying all that is wrong in an engineer's words."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import islice
from typing import Any

from pydantic import ValidationError

from shellcli.deck.base import BaseDeck, UnitKeys
from shellcli.deck.fields import LIST, MAPPING, SCALAR
from shellcli.deck.model import Unreadable
from shellcli.deck.punctuation import advice
from shellcli.deck.reading import Reading
from shellcli.deck.source import Source
from shellcli.errors import DeckError, Key, Problem, choices, shown
from shellcli.spelling import folded
from shellcli.units import Units

_SHAPES = {
    "dict_type": "a mapping of keys is needed",
    "model_type": "a mapping of keys is needed",
    "model_attributes_type": "a mapping of keys is needed",
    "list_type": "a list is needed, in [brackets] or with a dash before each item",
    "tuple_type": "a list is needed, in [brackets]",
}
_BOUNDS = {
    "greater_than": "above",
    "greater_than_equal": "at least",
    "less_than": "below",
    "less_than_equal": "at most",
}
_MOST_PROBLEMS = 1000


def validate(model: type[BaseDeck], source: Source) -> tuple[BaseDeck, list[str]]:
    """The checked deck and its warnings, or DeckError with every fault."""
    reading = Reading(_units(source), source)
    problems = list(source.faults)
    try:
        deck = model.model_validate(source.data, context=reading)
    except ValidationError as error:
        details = error.errors(include_url=False)[:_MOST_PROBLEMS]
        problems += [_problem(detail, source.data) for detail in details]
        if len(details) < _MOST_PROBLEMS:
            problems += _salvaged_problems(model, source, replace(reading, salvage=True))
        raise source.error(problems) from None
    except DeckError as error:  # from a file that the deck names
        raise source.error([*problems, *error.problems]) from None
    for rule in _rules(model, "check_"):
        with suppress(Unreadable):  # it needs what another rule refuses
            problems += islice(getattr(deck, rule)(), _MOST_PROBLEMS)
    if problems:
        raise source.error(problems)
    cautions = (caution for rule in _rules(model, "caution") for caution in getattr(deck, rule)())
    return deck, list(dict.fromkeys([*source.warnings, *reading.warnings(), *cautions]))


def _units(source: Source) -> Units:
    try:
        keys = UnitKeys.model_validate(source.top("units") or {})
    except ValidationError:
        return Units()  # the fault is reported with the others
    return Units(keys.length, keys.force)


@cache
def _rules(model: type[BaseDeck], prefix: str) -> list[str]:
    return [name for name in dir(model) if name.startswith(prefix)]


def _salvaged_problems(model: type[BaseDeck], source: Source, reading: Reading) -> Iterator[Problem]:
    """What the rules find in the valid part of a faulty deck. A rule that trips on a refused value just ends."""
    with suppress(ValidationError, DeckError):
        deck = model.model_validate(source.data, context=reading)
        for rule in _rules(model, "check_"):
            with suppress(Exception):
                yield from islice(getattr(deck, rule)(), _MOST_PROBLEMS)


def _problem(detail: Mapping[str, Any], data: Any) -> Problem:
    key, node = _follow(detail["loc"], data)
    sort, value, context = detail["type"], detail["input"], detail.get("ctx", {})
    if sort == "deck":
        message = context["text"]
    elif sort == "value_error":
        message = str(context["error"])
    elif sort == "missing" and key and isinstance(key[-1], int):
        key, message = key[:-1], f"got {shown(value)}; more items are needed"
    elif sort == "missing":
        message = "missing; this key is required"
    elif sort == "literal_error":
        words = re.findall(r"'([^']*)'", context["expected"]) or re.findall(r"\d+", context["expected"])
        message = f"got {shown(value)}; {choices(value, words)}"
    elif sort == "union_tag_not_found":
        slip = next(filter(None, map(advice, value if isinstance(value, Mapping) else [value])), "")
        message = f"got {shown(value)}; " + (slip or "a mapping with the key 'type' is needed")
    elif sort == "union_tag_invalid":
        tags = re.findall(r"'<?([^'>]*)>?'", context["expected_tags"])
        if context["tag"].startswith("<a "):
            message = f"got {shown(value)}; {' or '.join(tags)} is needed"
        else:
            key, message = (*key, "type"), f"unknown type {shown(context['tag'])}; {choices(context['tag'], tags)}"
    elif sort in _SHAPES:
        slip = advice(value) or advice(key[-1] if key else "")
        message = f"got {shown(value)}; {slip or _SHAPES[sort]}"
    elif sort in _BOUNDS:
        bound = next(context[name] for name in ("gt", "ge", "lt", "le") if name in context)
        message = f"got {shown(value)}; it must be {_BOUNDS[sort]} {bound}"
    elif sort in ("too_short", "too_long"):
        bound = f"at least {context['min_length']}" if sort == "too_short" else f"at most {context['max_length']}"
        message = f"got {len(value) if hasattr(value, '__len__') else shown(value)} items; allowed: {bound}"
        if comma := getattr(node, "comma", None):
            message += f". Inside brackets the comma in {shown(comma)} separates items; write a decimal point"
    else:
        message = f"got {shown(value)}; {detail['msg']}"
    return Problem(key, message)


def _follow(loc: Key, node: Any) -> tuple[Key, Any]:
    """The deck's own key for pydantic's location, which also names the branches of unions, and the value there."""
    key: list[str | int] = []
    tagged = None
    for step in loc:
        if step in (SCALAR, LIST, MAPPING, "[key]"):
            continue
        if isinstance(node, Mapping):
            names = {folded(name): name for name in node} if step not in node or "type" in node else {}
            if node is not tagged and "type" in names and folded(node[names["type"]]) == step:
                tagged = node
                continue
            node = node.get(step if step in node else names.get(folded(step)))
        else:
            node = node[step] if isinstance(node, list | tuple) and isinstance(step, int) and step < len(node) else None
        key.append(step)
    return tuple(key), node
