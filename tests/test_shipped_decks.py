"""Every deck under decks/ solves, meets its `expect` lines, and prints."""

import json
import pickle

import pytest

from shellcli import dispatch
from shellcli.answers.expected import verify
from shellcli.deck.source import Source
from shellcli.examples import examples
from tests.answers.summing_up import assert_glance_sums_up
from tests.support import DECKS, printout


@pytest.mark.parametrize("path", sorted(DECKS.rglob("*.yaml")), ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_deck(path):
    source = Source.of(path)
    deck, warnings = dispatch.load(source)
    result = dispatch.solve_deck(source, deck, warnings)

    assert [check for check in verify(result) if not check.holds] == []
    assert deck.expect or "validation" not in path.parts
    tree = result.to_dict()
    assert json.loads(json.dumps(tree, allow_nan=False)) == tree
    assert deck.title.split()[0] in printout(result)
    assert pickle.loads(pickle.dumps(result)).to_dict() == tree
    again, _ = dispatch.load(Source.parse(deck.understood().encode(), "explained", path.parent))
    assert again.understood() == deck.understood()
    in_millimetres, _ = dispatch.load(Source.parse(deck.understood(deck_units=False).encode(), "shown", path.parent))
    assert in_millimetres.understood(deck_units=False) == deck.understood(deck_units=False)
    assert_glance_sums_up(result)


def test_examples_have_distinct_names():
    assert len(examples()) == len([path for path in DECKS.glob("*/*.yaml") if path.parent.name != "validation"])
