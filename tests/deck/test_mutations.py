"""Seeded damage to the examples: each is solved or refused in words. And each in other units is the same structure."""

import json
import os
import random
import re
from contextlib import suppress

import pytest
import yaml

from shellcli import dispatch
from shellcli.deck.source import Source
from shellcli.errors import ShellcliError
from shellcli.examples import examples
from shellcli.units import NUMBER
from tests.support import printout

ROUNDS = int(os.environ.get("SHELLCLI_MUTATIONS", "1"))
SOLVED = (
    *("scordelis-lo", "sumbak-1959", "jawerth-truss", "kulbach-1965", "market-canopy"),
    *("oiger-1984", "hung-sheet", "open-tank", "transfer-beam"),
)
SCRAPS = [*"{}[]:,-&*!|>'\"#%@\t\n ?0", "<<: ", "null", "1e400", "\x00", "é", ": ", "- ", "*a", "&a "]
VALUES = [None, 0, -1, 1e-25, 1e25, 0.5, 3, "nan", "text", "5 kN", True, [], {}, [1], [0, 0], [[1, 2]], {"type": "x"}]


def attempt(raw, *, solve):
    with suppress(ShellcliError):
        source = Source.parse(raw, "deck.yaml")
        deck, warnings = dispatch.load(source)
        if solve:
            result = dispatch.solve_deck(source, deck, warnings)
            json.dumps(result.to_dict(), allow_nan=False)
            printout(result)
        return True
    return False


def slots(node):
    for key in list(node) if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from slots(node[key])


@pytest.mark.parametrize("name", examples())
def test_damaged_text(name):
    text, draw, taken = examples()[name].read_text("utf-8"), random.Random(name), []
    for _ in range(60 * ROUNDS):
        at = draw.randrange(len(text))
        taken.append(
            attempt((text[:at] + draw.choice(SCRAPS) + text[at + draw.choice([0, 1, 9]) :]).encode(), solve=False)
        )
    assert any(taken)
    assert not all(taken)


@pytest.mark.parametrize("name", examples())
@pytest.mark.sampled
def test_damaged_values(name):
    text, draw, taken = examples()[name].read_text("utf-8"), random.Random(name), []
    for _ in range(40 * ROUNDS):
        values = yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
        node, key = draw.choice(list(slots(values)))
        if draw.random() < 0.15:
            del node[key]
        else:
            node[key] = draw.choice(VALUES)
        taken.append(attempt(json.dumps(values).encode(), solve=name in SOLVED or ROUNDS > 1))
    assert not all(taken)


@pytest.mark.parametrize("name", [*SOLVED, "prestressed-barrel"])
def test_other_units_give_the_same_physical_answer(name):
    here, draw = dispatch.solve(Source.of(examples()[name])), random.Random(name)
    system = f"units: {{length: {draw.choice(['cm', 'in'])}, force: {draw.choice(['kgf', 'kip', 'MN'])}}}"
    there = dispatch.solve(Source.parse(re.sub("units: .*", system, here.understood()).encode(), "restated"))
    compared = 0
    for (_, ours), (_, theirs) in zip(here.parts(), there.parts(), strict=True):
        scales = here.scales(ours)
        for (key, dim, values), (_, _, others) in zip(here.series(ours), there.series(theirs), strict=True):
            if dim != NUMBER and not key.startswith(("x_", "y_", "z_", "angle_")):
                factor = there.units.size(dim) / here.units.size(dim)
                converted, wanted = [factor * (value or 0) for value in others], [value or 0 for value in values]
                assert converted == pytest.approx(wanted, rel=1e-5, abs=1e-6 * scales[dim]), key
                compared += len(values)
    assert compared
