"""Wrong and doubtful decks with grades, tendons, snow, `combine` and `design`."""

import pytest

from shellcli import dispatch
from shellcli.deck.source import Source
from shellcli.errors import DeckError
from shellcli.paths import with_value
from tests.design.support import BARS, JACKED, designed_roof, jacked_roof, random_hypar, random_tube

PLAIN, JACK, TUBE, HYPAR = designed_roof(), jacked_roof(), random_tube(0), random_hypar(0)
BASE = {"steel_x": 2e-4, "steel_s": 2e-4}
FORCE = {"force": 600, "eccentricity": 0.3}


def loaded(values, changes):
    for path, value in changes.items():
        values = with_value(values, path, value)
    return dispatch.load(Source.of(values))


@pytest.mark.parametrize(
    ("values", "changes", "words"),
    [
        (
            PLAIN,
            {"material": {"E": 3e7, "nu": 0.2, "unit_weight": 25}},
            "material: design needs the concrete's strength",
        ),
        (PLAIN, {"material.concrete": "C30/38"}, "material.concrete: got .*C30/37"),
        (PLAIN, {"material.fck": 3e4}, "material.fck: give either a grade"),
        (PLAIN, {"material": {"fck": 30}}, r"material.fck: got 0.03 MPa \(30 kN/m²\); allowed: 6 to 90 MPa"),
        (PLAIN, {"material": {"fck": "thirty"}}, "material.fck: got 'thirty'"),
        (PLAIN, {"design.ultimate": []}, "design.ultimate: a design needs an ultimate combination"),
        (PLAIN, {"design.frequent": ["sls"]}, "design.frequent.0: no load case or combination is called 'sls'"),
        (PLAIN, {"design": {"ultimate": ["uls"]}}, "design: this names no part"),
        (PLAIN, {"design.fyk": 500}, "design.fyk: .*allowed: 180 to 800 MPa"),
        (PLAIN, {"design.fyk": 4e5, "design.steel": "b500b"}, "design.fyk: give either"),
        (PLAIN, {"design.shell": {"mesh": "double"}}, "design.shell.axis_distance: missing"),
        (PLAIN, {"design.shell": {"mesh": "double", "axis_distance": 0.04}}, "axis_distance: .*outside their half"),
        (TUBE, {"design.shell": {"mesh": "double", "axis_distance": 30}}, "axis_distance: .*outside their half"),
        (PLAIN, {"design.shell.axis_distance": 0.02}, "a central mesh lies on the mid-surface"),
        (PLAIN, {"design.edge_beam.axis_distance": 0.07}, "edge_beam.axis_distance: .*at most a quarter"),
        (PLAIN, {"design.edge_beam.cot_theta": 3}, "cot_theta: .*at most 2.5"),
        (PLAIN, {"design.valley_beam": BARS}, "design.valley_beam: the roof has no valley_beam"),
        (HYPAR, {"design.edge_beam": BARS}, "only the beams of a barrel or a folded plate are designed"),
        (PLAIN, {"design.shell.provided": [{"steel_x": 2e-4}]}, "provided.0.steel_s: .*needs this area"),
        (PLAIN, {"design.shell.provided": [BASE | {"x": [0, 4]}]}, "provided.0.x: .*takes no limits"),
        (PLAIN, {"design.shell.provided": [BASE | {"steel_x_inner": 1e-4}]}, "mesh central has no such bars"),
        (PLAIN, {"design.shell.provided": [BASE, {"x": [0, 4]}]}, "provided.1: this adds no steel"),
        (PLAIN, {"design.shell.provided": [BASE, BASE | {"x": [20, 25]}]}, "provided.1.x: got 25, which is outside"),
        (PLAIN, {"design.shell.provided": [BASE, BASE | {"bays": [2]}]}, "provided.1.bays: .*no such bay"),
        (PLAIN, {"design.shell.provided": [BASE | {"steel_x": 190}]}, "steel_x: .*over a quarter of the section"),
        (TUBE, {"design.shell": {"provided": [BASE, BASE | {"x": [0, 1]}]}}, "on a vertical axis the limits are z"),
        (HYPAR, {"design.shell": {"provided": [BASE]}}, "provided.0.steel_s: unknown key"),
        (PLAIN, {"loads.snow.0.pattern": "valley"}, "one bay has no valley"),
        (PLAIN, {"loads.snow.0.side": "negative"}, "side: goes with pattern drifted"),
        (PLAIN, {"bays": 2, "shell.half_angle": 65}, "loads.snow.0: in a row with a half_angle above 60°"),
        (PLAIN, {"loads.snow.0.pattern": "drifted", "theory": "membrane"}, "theory membrane cannot take snow that"),
        (
            PLAIN,
            {"loads.snow.0.pattern": "drifted", "theory": "beam"},
            "theory beam cannot take a load that is not sym",
        ),
        (PLAIN, {"loads.snow.0": {"type": "plan", "value": [0, 1]}, "theory": "beam"}, "not symmetric about the crown"),
        (PLAIN, {"theory": "novozhilov"}, "theory novozhilov cannot take a snow load"),
        (PLAIN, {"loads.snow.0": {"type": "surface", "value": [0, 1]}}, "a pair goes with a plan load"),
        (PLAIN, {"combine.categories": {"daed": "permanent"}}, "categories.daed: no load case has this name"),
        (PLAIN, {"combine.categories": {"uls": "permanent"}}, "a combination takes no category"),
        (
            PLAIN,
            {"combine.categories": {"dead": "permanent"}, "combinations.ultimate-1": {"dead": 1}},
            "combine makes a",
        ),
        (JACK, {"combine.categories": {"early": "prestress"}}, "a case at transfer takes no category"),
        (JACK, {"combine.categories": {"late": "permanent"}}, "prestress has factors of its own"),
        (JACK, {"material": {"E": 3e7, "nu": 0.2, "unit_weight": 25}}, "a tendon with jacking needs the concrete's"),
        (JACK, {"tendons": [JACKED, FORCE]}, "tendons.1: all tendons have jacking, or all have force"),
        (JACK, {"tendons.0.force": 600}, "give either the force after losses, or jacking"),
        (JACK, {"tendons.0.jacking": None}, "tendons.0.force: missing"),
        (JACK, {"tendons.0.area": None}, "tendons.0.area: missing"),
        (JACK, {"tendons.0.area": "60 mm2"}, "above fpk"),
        (JACK, {"tendons.0.draw_in": 6}, "draw_in: this leaves the tendon slack"),
        (JACK, {"prestressing.creep": None}, "need creep and shrinkage, or humidity and age"),
        (JACK, {"prestressing.humidity": 60}, "humidity: creep and shrinkage are both given"),
        (JACK, {"prestressing.humidity": 0.6}, "humidity: .*at least 20"),
        (JACK, {"prestressing.fp01k": "1900 MPa"}, "fp01k: .*allowed: 300 to 1860 MPa"),
        (JACK, {"prestressing.sustained": {"late": 1}}, "sustained.late: this holds prestress"),
        (JACK, {"tendons": [FORCE]}, "prestressing.creep: only the losses of tendons with jacking"),
        (JACK, {"tendons": [FORCE]}, "stage: transfer needs tendons with jacking"),
        (JACK, {"tendons": [FORCE | {"friction": 0.2}]}, "friction: this goes with jacking"),
        (PLAIN, {"prestressing.fpk": "1770 MPa"}, "prestressing: this is for tendons"),
    ],
    ids=lambda value: value[:40] if isinstance(value, str) else "",
)
def test_errors(values, changes, words):
    with pytest.raises(DeckError, match=words) as error:
        loaded(values, changes)
    assert "material.E" not in str(error.value)


def test_combine_refuses_to_make_too_many():
    loads = {f"{sort}{n}": [{"type": "plan", "value": 1}] for sort in ("snow", "wind", "storage") for n in range(300)}
    with pytest.raises(DeckError, match="more than 1000 combinations"):
        loaded(
            designed_roof(loads=loads, combinations=None, design=None),
            {"combine.categories": {name: name.rstrip("0123456789") for name in loads}},
        )


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"material": {"fck": "10 MPa"}}, "below the code's lowest grade"),
        ({"combinations.uls": {"dead": 1.35}}, "load cases that are in no ultimate combination: snow"),
        ({"combinations.heavy": {"dead": 3}}, "the design leaves out the combinations heavy"),
        ({"tendons": [FORCE | {"area": 5e-4}]}, "unstressed, though the design counts their steel"),
        ({"combine.categories": {"snow": "snow"}}, "no case in combine.categories is permanent"),
        (
            {"combinations": None, "design.ultimate": [], "combine.categories": {"dead": "permanent"}},
            "no category: snow",
        ),
        (
            {"loads.more": PLAIN["loads"]["dead"], "combine.categories": dict.fromkeys(("dead", "more"), "permanent")},
            "counts self_weight more",
        ),
    ],
)
def test_cautions(changes, words):
    assert sum(words in warning for warning in loaded(PLAIN, changes)[1]) == 1
    assert loaded(PLAIN, {})[1] == []
