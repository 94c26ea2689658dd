"""The keys `buckling` and `vibration` as a user meets them: refusals, warnings, and every command."""

import json

import pytest
import yaml

import shellcli
from shellcli.mechanics.modes import refinement
from shellcli.modal.buckling import PERFECT
from tests.kinds.barrel_decks import roof
from tests.modes.support import steel_tube
from tests.support import changed, command, printout, write

BARREL, TUBE = "validation/barrel/modes-edge-beams", "validation/tube/modes-vacuum"
HYPAR, NET = "validation/hypar/modes-tied", "validation/cable-net/modes-cable-truss"
SADDLE, TANK = "validation/saddle-roof/modes-ring", "validation/tube/modes-tank-wind"
STEEL, UP = {"yield_strength": "235 MPa", "quality": "B"}, {"type": "plan", "value": -9}
QUICK = {"buckling": False, "combinations": {}}


def suction(value, **keys):
    return steel_tube([{"type": "pressure", "value": value}], **keys)


def said(answer):
    assert answer.exit_code in (0, 1), answer.stderr
    return " ".join(answer.stdout.split())


@pytest.mark.parametrize(
    ("name", "changes", "message"),
    [
        (BARREL, {"theory": "membrane"}, "buckling: "),
        (TUBE, {"theory": "iteration"}, "vibration: "),
        (HYPAR, {"theory": "linear"}, "nonlinear"),
        ("validation/saddle-roof/ellipse-galerkin", {"vibration": True}, "discrete"),
        (HYPAR, {"buckling": True}, "max_factor"),
        (NET, {"buckling": True}, "checks its own stability"),
        (SADDLE, {"buckling": True}, "checks its own stability"),
        (BARREL, {"buckling.cases": ["ULS2"]}, "no load case or combination is called"),
        (BARREL, {"buckling": 3}, "allowed: true, false"),
        (BARREL, {"buckling.modes": 0}, "buckling.modes"),
        (BARREL, {"buckling.knockdown": 1.2}, "buckling.knockdown"),
        (BARREL, {"buckling": {"steel": STEEL}}, "tubes only"),
        (BARREL, {"edge_beam.ignore": ["torsion"]}, "ignore"),
        (BARREL, {"vibration.state": "uls"}, "vibrates unstressed"),
        (BARREL, {**QUICK, "loads.snow": [UP | {"x": [3, 4]}], "vibration.mass.snow": 1}, "upward on the shell"),
        (TUBE, {"buckling": {"steel": STEEL, "knockdown": 0.5}}, "knockdown"),
        ("validation/tube/orthotropic-pipe", {"buckling": {"steel": STEEL}}, "isotropic"),
        (
            "validation/tube/water-tank",
            {"loads.w": [{"type": "liquid", "unit_weight": 10}], "vibration.mass.w": 1},
            "dry",
        ),
        (TANK, {**QUICK, "vibration.mass": {"suction": 1}}, "no mass"),
        ("validation/tube/shallow-cone", {"vibration": True}, "unit_weight"),
        (HYPAR, {"vibration.state": "live"}, "no load case or combination is called"),
        (HYPAR, {"loads.up": [UP | {"value": -0.6, "x": [1, 1.1]}], "vibration.mass.up": 1}, "cannot be negative"),
        (NET, {"initial_loads": []}, "no mass"),
        (NET, {"vibration.mass": {"snow": -1}}, "upward at node L1"),
        (NET, {"initial_loads.0.nodes": ["T0"]}, "lies on supports"),
        (SADDLE, {"vibration": True}, "vibration.mass: missing"),
    ],
)
def test_a_deck_that_cannot_be_honoured_is_refused(name, changes, message):
    answer = command("run", "-", stdin=yaml.safe_dump(changed(name, changes)))
    assert answer.exit_code == 2 and message in answer.stderr and not answer.stdout


def test_a_low_estimate_warns_of_the_cases_that_stand_alone_and_have_no_factor():
    def warned(**keys):
        return [warning for warning in shellcli.solve(suction(150) | keys).warnings if "buckling_estimate" in warning]

    assert warned()[0].startswith("case a may buckle") and "`buckling: true`" in warned()[0]
    assert not warned(buckling=True) and not warned(combinations={"light": {"a": 0.1}})
    (warning,) = warned(combinations={"b": {"a": 1}, "c": {"a": 1.2}}, buckling={"cases": ["b"]})
    assert warning.startswith("case c may buckle") and "buckling.cases" in warning


def test_the_default_cases_are_the_combinations_or_else_the_load_cases():
    def buckled(**keys):
        return [name for name, case in shellcli.solve(suction(10, **keys)).cases.items() if "buckling" in case.tables]

    assert buckled(buckling=True) == ["a"] and buckled(buckling=True, combinations={"b": {"a": 2}}) == ["b"]


def test_a_factor_below_one_is_a_result_with_a_warning():
    result = shellcli.solve(suction(1000, buckling=True))
    assert result.value("buckling_factor").value < 1 and any("below 1" in warning for warning in result.warnings)
    reduced = shellcli.solve(suction(100, buckling={"knockdown": 0.1}))
    assert any(warning.startswith("case a: buckling_factor_reduced is") for warning in reduced.warnings)


def test_strips_that_cannot_be_made_fine_enough_fail_their_check(monkeypatch):
    monkeypatch.setattr(refinement, "MOST_ORDER", 23)
    values = suction(1, length=0.5, thickness=0.002, buckling=True, expect=[{"at": "buckling_factor", "min": 1}])
    result, verified = shellcli.solve(values), command("verify", "-", stdin=yaml.safe_dump(values))
    assert result.value("buckling_factor").value > 1
    assert verified.exit_code == 1 and "may lie beyond the limit" in said(verified)
    assert any("No mode is missing below" in warning for warning in result.warnings)
    assert result.value("buckling_convergence_error").value > 0.005 and "NOT PASSED" in printout(result)


def test_the_summary_and_the_glance_give_the_first_of_each_table():
    values = suction(10, combinations={"b": {"a": 2}, "c": {"a": 3}}, buckling=True, vibration=True)
    result = shellcli.solve(values)
    brief = json.loads(command("run", "-", "--brief", "-f", "json", stdin=yaml.safe_dump(values)).stdout)
    seen = {one["name"]: (one["value"], one["case"]) for one in brief["governing"]}
    assert seen["buckling_factor"] == (result.table("buckling", "c")[0]["factor"], "c")
    rows = result.table("frequencies")
    assert seen["frequency_1"] == (rows[0]["frequency"], None)
    assert [1 / row["period"] for row in rows] == pytest.approx([result.summary[f"frequency_{n}"] for n in range(1, 7)])


def test_seek_finds_the_thickness_for_a_factor(tmp_path):
    path = write(tmp_path / "pipe.yaml", yaml.safe_dump(suction(50, buckling=True)))
    search = ("--vary", "shell.thickness=10mm:40mm", "--target", "buckling_factor=8", "--set", "buckling.modes=1")
    words = said(command("seek", path, *search))
    found = shellcli.solve(path, {"shell.thickness": f"{words.split()[4]} mm"})
    assert found.value("buckling_factor").value == pytest.approx(8, rel=1e-4) and PERFECT in words


def test_wherever_a_factor_is_printed_it_is_called_a_perfect_shells(tmp_path):
    values = suction(50, buckling=True, expect=[{"at": "buckling_factor", "min": 3}])
    path = write(tmp_path / "decks" / "pipe.yaml", yaml.safe_dump(values))
    assert "perfect shell" in said(command("run", path, "--brief"))
    said(command("diff", path.parent, "--baseline", tmp_path / "old", "--update"))
    write(path, yaml.safe_dump(values | suction(51)))
    for line in (
        ("run", path, "--table", "buckling", "-f", "markdown"),
        ("verify", path),
        ("sweep", path, "--vary", "shell.length=5,6", "--jobs", "1"),
        ("sweep", path, "--vary", "shell.length=5,6", "--jobs", "1", "--report", "cases.a.tables.buckling.rows.1.1"),
        ("diff", path.parent, "--baseline", tmp_path / "old"),
    ):
        assert PERFECT in said(command(*line))


@pytest.mark.parametrize(
    "values",
    [
        changed(TANK, {"buckling.cases": ["storm"], "loads.wind.0.angle": 20, "vibration": False}),
        changed(
            "validation/hypar/modes-loaded-dome", {"shell.plan": [8, 8], "shell.rise.y": 0.18, "vibration.modes": 8}
        ),
        changed(SADDLE, {"plan.span_y": 50, "stretching": {"count": 11, "rise": 3, "EA": 2e5}, "contour": "rigid"})
        | {"posts": "none", "vibration": {"mass": {"dead": 1}, "modes": 8}},
    ],
    ids=["tube", "hypar", "saddle"],
)
def test_equal_values_do_not_make_a_baseline_flicker(values, tmp_path):
    path, first = tmp_path / "decks" / "twins.yaml", next(iter(values["loads"]))
    write(path, yaml.safe_dump(values))
    said(command("diff", path.parent, "--baseline", tmp_path / "old", "--update"))
    values["loads"][first][-1:] *= 2
    values["loads"][first][-1] = {"type": "pressure" if values["kind"] == "tube" else "plan", "value": 1e-11}
    write(path, yaml.safe_dump(values))
    assert "No differences" in said(command("diff", path.parent, "--baseline", tmp_path / "old"))


@pytest.mark.parametrize(
    "values",
    [
        roof(buckling=True, vibration=True),
        suction(9, buckling=True, vibration=True),
        changed(HYPAR, {}),
        changed(NET, {}),
    ],
)
@pytest.mark.sampled
def test_each_mode_is_drawn_under_its_value(values):
    result = shellcli.solve(values)
    titles = {figure.name: [panel.title for panel in figure.panels] for figure in result.figures()}
    rows = result.table("frequencies")
    assert titles["vibration"] == [f"Mode {row['mode']}: {row['frequency']:.4g} Hz" for row in rows]
    for case in result.cases if "buckling" in values else ():
        rows = result.table("buckling", case)
        assert titles[f"buckling-{case}"] == [f"Mode {row['mode']}: factor {row['factor']:.4g}" for row in rows]


def test_a_case_with_no_factor_says_so():
    result = shellcli.solve(suction(-5, buckling=True))
    assert "There is no buckling_factor in a" in printout(result)
    with pytest.raises(LookupError, match="no multiple of the loads"):
        result.value("buckling_factor")


@pytest.mark.parametrize(("mass", "words"), [({"snow": 1}, "is not in the mass"), ({"own": 1, "both": 1}, "2 times")])
def test_a_contours_weight_that_is_missed_or_doubled_is_warned_of(mass, words):
    keys = {"contour.unit_weight": 25, "loads.own": [{"type": "self_weight"}], "combinations": {"both": {"own": 1}}}
    result = shellcli.solve(changed(SADDLE, keys | {"vibration": {"mass": mass, "modes": 1}}))
    assert any(words in warning for warning in result.warnings)


def test_an_exported_script_says_that_it_finds_no_modes():
    script = command("export", "-", "--to", "opensees", stdin=yaml.safe_dump(roof(vibration=True))).stdout
    assert "leaves out `vibration`" in script and "`buckling`" not in script
