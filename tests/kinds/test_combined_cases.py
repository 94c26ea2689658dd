"""In every nonlinear kind, a case that only serves in combinations need have no answer by itself."""

import pytest
import yaml

import shellcli
from shellcli.kinds.tent.solver import statics
from tests.kinds.test_cable_net import point, two_links
from tests.kinds.test_saddle_roof_continuum import PAPER
from tests.kinds.test_saddle_roof_continuum import roof as continuum
from tests.support import changed, command, deck


def plan(value):
    return [{"type": "plan", "value": value}]


SHEET = deck("validation/plate-strip/ballasted-sheet")
FLAT = {"E": 2.1e8, "A": 0.05, "Iv": 8e-5, "Ih": 4e-3, "J": 1e-4}
DECKS = {  # and the load that is too much for each
    "cable-net": (two_links("bars", rise=0.3, loads={}), point("B", value=2)["case"]),
    "hypar": (changed("hypar/snapping-dome", {"max_factor": 1, "steps": 1}), plan(1)),
    "plate-strip": (SHEET, plan(-0.4)),
    "saddle-roof": (changed("validation/saddle-roof/rim-load", {"contour": FLAT}), plan(3)),
    "continuum": (continuum(**PAPER | {"kx": 2e3, "ky": 4e5}), plan(30)),
}


def with_part(kind, factor):
    values, load = DECKS[kind]
    return values | {"loads": {"alone": load}, "combinations": {"part": {"alone": factor}}}


@pytest.mark.parametrize("kind", DECKS)
def test_it_is_left_out_with_a_warning(kind):
    result = shellcli.solve(with_part(kind, 0.01))
    assert list(result.cases) == ["part"]
    assert sum(warning.startswith("case alone has no answer by itself") for warning in result.warnings) == 1
    assert result.figures()


@pytest.mark.parametrize(("factor", "failing"), [(1, "part"), (0, "alone")])
@pytest.mark.parametrize("kind", DECKS)
@pytest.mark.sampled
def test_a_combination_or_an_unused_case_with_no_answer_ends_the_deck(kind, factor, failing):
    with pytest.raises(shellcli.NoSolution, match=f"^case {failing}"):
        shellcli.solve(with_part(kind, factor))


def test_a_tent_s_case_too(monkeypatch):
    """A tent's energy is convex, so only rounding can leave a case without an answer."""

    def load(pavilion, prestressed, loads, solve=statics.load):
        if loads.sum() > 0:
            raise shellcli.NoSolution("no equilibrium was found")
        return solve(pavilion, prestressed, loads)

    monkeypatch.setattr(statics, "load", load)
    changes = {"loads": {"dead": plan(0.5), "wind": plan(-0.2)}, "combinations": {"both": {"dead": 1, "wind": 1}}}
    result = shellcli.solve(deck("validation/tent/coarse-mesh") | changes)
    assert list(result.cases) == ["dead", "both"]
    assert result.warnings[0].endswith("Alone: no equilibrium was found")


def test_a_stage_is_a_real_state_and_must_have_an_answer():
    with pytest.raises(shellcli.NoSolution, match="case wind: the plate snaps"):
        shellcli.solve(SHEET | {"stages": ["wind"]})


def test_commands_carry_on_without_it_but_asking_for_it_is_status_3():
    text = yaml.safe_dump(SHEET)
    assert [command(name, "-", stdin=text).exit_code for name in ("run", "compare")] == [0, 0]
    asked = command("run", "-", "--case", "wind", stdin=text)
    assert asked.exit_code == 3
    assert "the plate snaps through" in asked.stderr
