"""What a folded plate's deck refuses, and what it warns of."""

import pytest

import shellcli
from shellcli import DeckError, NoSolution
from tests.kinds.prism_decks import chain, north_light, v_roof

BEAM = {"width": 0.2, "depth": 0.5}
POSTS = {"area": 0.02, "spacing": 2}
AB, BC = {"from": "A", "to": "B"}, {"from": "B", "to": "C"}


def loaded(values, **load):
    return values | {"loads": {"a": [load]}}


@pytest.mark.parametrize(
    ("values", "message"),
    [
        (v_roof(parts=[AB, {"from": "A", "to": "C"}]), "parts.1.from: got 'A', but the part before ends at 'B'"),
        (v_roof(parts=[AB, BC, {"from": "C", "to": "A"}]), "point 'A' comes twice"),
        (v_roof(parts=[AB, {"from": "B", "to": "c"}]), "no point is called 'c'"),
        (v_roof(parts=[AB]), "points.C: no part starts or ends"),
        (v_roof(parts=[{"to": "B"}, BC]), "parts.0.from: missing"),
        (v_roof(points={"1": [0, 0], "B": [1, 1]}, parts=[{"from": "1", "to": "B"}]), "may not be a number"),
        (chain((0, 0), (2, 1), (2, 1), (4, 0)), "parts.1: this part has no length"),
        (chain((4, 0), (2, 1), (0, 0)), "from left to right"),
        (v_roof(rises=[1.5]), "at most half the chord"),
        (chain((0, 0), (4, 2), (2, 3), (3, -1)), "crosses itself: part 1 meets part 3"),
        (chain((0, 0), (4, 0), (2, 0)), "crosses itself: part 1 meets part 2"),
        (chain((0, 0), (2, 3), (3, 0), rises=[-1.2, -1.2]), "crosses itself"),
        (chain((0, 0), (0, 2), (5, 2), (5, 0), repeat=2), "part 3 meets part 1 of the next bay"),
        (v_roof(shell={"span": 16}), "parts.0.thickness: missing"),
        (v_roof(parts=[AB, BC | {"posts": POSTS}]), "only posts reach line 3, so it cannot stand"),
        (north_light(edge_beam=BEAM | {"ignore": ["torsion"]}), "cannot stand if it ignores a stiffness"),
        (v_roof(parts=[AB | {"posts": POSTS}, BC | {"posts": POSTS}]), "no plate to stand by"),
        (v_roof(parts=[AB | {"posts": POSTS, "rise": 0.1}, BC], edge_beam=BEAM), "posts are straight bars"),
        (chain(*((y, y % 2) for y in range(4)), repeat=200), "600 parts in all"),
        (chain(*((y, y % 2) for y in range(53))), "allowed: at most 50"),
        (v_roof(beams=[BEAM | {"lines": ["B"]}, BEAM | {"lines": [2]}]), "line 2 has a beam from an earlier entry"),
        (v_roof(beams=[BEAM | {"lines": ["ridge"]}]), "no part has a point called 'ridge'"),
        (v_roof(beams=[BEAM | {"lines": [4]}]), "no such line; allowed: 1 to 3"),
        (v_roof(beams=[BEAM | {"lines": [1, 3]}], edge_beam=BEAM), "edge_beam: entries of beams take all its lines"),
        (v_roof(edge_beam=BEAM, supports=[{"lines": ["A"], "hold": ["vertical"]}]), "line 1 has a beam"),
        (v_roof(valley_beam=BEAM), "give repeat: 2 or more"),
        (v_roof(bays=2), "with the key repeat"),
        (v_roof(ribs={"count": 2}), "has no ribs"),
        (loaded(v_roof(), type="snow", value=1), "the shapes of `snow` are those of a barrel"),
        (loaded(v_roof(), type="plan", value=1, angle=[0, 9]), "has no angle"),
        (loaded(v_roof(), type="plan", value=1, parts=[3]), "no such part"),
        (loaded(north_light(), type="plan", value=1, parts=[2]), "part 2 is posts, which take no area load"),
        (loaded(v_roof(), type="point", value=1, beam="B", x=3), "this needs a beam"),
        (loaded(north_light(), type="point", value=1, beam=2, bay=1, x=3), "goes with a point's name"),
        (north_light(probes={"p": {"x": 3, "part": 2, "along": 0.5}}), "the same all along"),
        (v_roof(probes={"p": {"x": 3}}), "allowed: x, part and along"),
        (v_roof(probes={"p": {"x": 3, "part": 1, "bay": 2}}), "no such bay"),
    ],
)
def test_errors(values, message):
    with pytest.raises(DeckError) as error:
        shellcli.solve(values)
    assert message in str(error.value)


def test_a_roof_too_large_to_solve_is_refused():
    with pytest.raises(NoSolution, match="too many parts"):
        shellcli.solve(v_roof(repeat=200, shell={"span": [16] * 20, "thickness": 0.1}))


@pytest.mark.parametrize(
    ("values", "message"),
    [
        (chain((0, -0.3), (0, 0), (3, 1.5)), "part 1 is too thick for thin-shell theory: width/thickness is 3"),
        (loaded(north_light(), type="plan", value=1), "misses the posts, which span 17 %"),
        (north_light(shell={"span": 7, "thickness": 0.1}), "stand over a quarter of it apart"),
    ],
)
def test_warnings(values, message):
    assert any(message in warning for warning in shellcli.solve(values).warnings)
