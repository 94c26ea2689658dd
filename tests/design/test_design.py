"""The design of whole roofs: its shear forces, its units, its verdict, and what the commands make of it."""

import json
import math
import re

import numpy as np
import pytest
import yaml

import shellcli
from shellcli import dispatch
from shellcli.deck.source import Source
from shellcli.paths import with_value
from shellcli.result import place_named
from shellcli.units import Units
from tests.design.support import BARS, designed_roof, random_barrel, random_hypar, random_tube
from tests.support import DECKS, changed, command, deck, printout, write

OLD_ROOF = DECKS / "barrel" / "old-roof.yaml"


def summary(values):
    return shellcli.solve(values).design.summary


@pytest.mark.parametrize("kind", ["barrel", "tube", "hypar"])
def test_the_shears_are_the_slopes_of_the_moments(kind):
    """So the shear's direction, along which the check resolves the other forces, is signed alike in every kind."""
    tube = with_value(random_tube(1), "shell.radius", 6)
    values, names, at, radius = {
        "barrel": (designed_roof(), ("x", "angle"), (0.4, 31), 9),
        "tube": (tube | {"combine": None, "design": {"ultimate": ["wind"], "shell": {}}}, ("z", "angle"), (0.5, 31), 6),
        "hypar": (random_hypar(2), ("x", "y"), (0.7, 1.9), math.degrees(1)),
    }[kind]
    steps = {"at": (0, 0), "x+": (1e-3, 0), "x-": (-1e-3, 0), "y+": (0, 1e-3), "y-": (0, -1e-3)}
    probes = {name: dict(zip(names, np.add(at, step).tolist(), strict=True)) for name, step in steps.items()}
    found = list(shellcli.solve(values | {"probes": probes}).cases.values())[-1].probes
    y, lengths = "y" if kind == "hypar" else "s", {"x": 2e-3, "y": radius * math.radians(2e-3)}

    def slope(name, way):
        return (found[f"{way}+"][name] - found[f"{way}-"][name]) / lengths[way]

    expected = slope("Mx", "x") + slope(f"Mx{y}", "y"), slope(f"M{y}", "y") + slope(f"Mx{y}", "x")
    assert (found["at"]["Qx"], found["at"][f"Q{y}"]) == pytest.approx(expected, rel=1e-3)


def test_a_tank_in_membrane_theory_needs_the_hoop_steel_of_the_boiler_formula():
    values = random_tube(0) | {"theory": "membrane", "combine": None, "ends": ["hinged", "free"]}
    values |= {"shell": {"length": 6, "radius": 10, "thickness": 0.25}, "design": {"ultimate": ["water"], "shell": {}}}
    result = shellcli.solve(values | {"loads": {"water": [{"type": "liquid", "unit_weight": 10}]}})
    assert result.design.summary["steel_s_max"] == pytest.approx(10 * 6 * 10 / (500e3 / 1.15))
    assert any("theory membrane does not find Mx, Ms" in warning for warning in result.warnings)


def test_a_hypar_in_pure_shear_needs_the_same_steel_both_ways():
    values = changed("validation/hypar/hypar-central-mesh", {"theory": "membrane", "design.ultimate": ["snow"]})
    values |= {"combinations": None, "loads": {"snow": values["loads"]["snow"]}}
    found, shear = summary(values), 1.5 / (2 * 3.6 / 144)
    assert (found["steel_x_max"], found["steel_y_max"]) == pytest.approx((shear / (500e3 / 1.15),) * 2)
    assert found["util_concrete_max"] == pytest.approx(2 * shear / (0.528 * 20e3 * 0.08))


@pytest.mark.parametrize("theory", ["shallow", "semi-membrane", "novozhilov", "beam", "membrane"])
def test_a_theory_that_lacks_a_force_says_so(theory):
    values = designed_roof(
        theory=theory, loads={"dead": [{"type": "self_weight"}]}, combinations={"uls": {"dead": 1.35}}
    )
    warnings = shellcli.solve(values).warnings
    assert any(f"theory {theory} does not find Mx" in warning for warning in warnings) == (theory != "shallow")


@pytest.mark.sampled
@pytest.mark.parametrize("name", ["barrel/prestressed-losses", "barrel/existing-barrel", "tube/tank-two-meshes"])
def test_the_same_roof_in_inches_and_kips(name):
    values = deck(f"validation/{name}")
    with_units = yaml.safe_load(dispatch.load(Source.of(values))[0].understood())
    ours, theirs = shellcli.solve(values), shellcli.solve(with_units | {"units": {"length": "in", "force": "kip"}})
    parts = [(result.design.summary, *result.design.probes.values()) for result in (ours, theirs)]
    for own, other in zip(*parts, strict=True):
        assert list(own) == list(other)
        for key in (key for key, value in own.items() if isinstance(value, float) and not place_named(key)):
            dim = ours.dim(key, own)
            converted = other[key] * Units("in", "kip").size(dim) / ours.units.size(dim)
            assert converted == pytest.approx(own[key], rel=1e-5, abs=1e-9), key


def test_provided_steel_adds_up_within_its_limits_ends_included():
    entries = [
        {"steel_x": 2e-4, "steel_s": 2e-4},
        {"steel_x": 6e-4, "steel_s": 6e-4, "x": [0, 3], "angle": [20, 30], "bays": [2]},
    ]
    places = {"on": (3, 30, 2), "past_x": (3.001, 30, 2), "past_angle": (3, 30.001, 2), "other_bay": (3, 30, 1)}
    probes = {name: dict(zip(("x", "angle", "bay"), place, strict=True)) for name, place in places.items()}
    values = designed_roof(bays=2, probes=probes, design={"ultimate": ["uls"], "shell": {"provided": entries}})
    for name, found in shellcli.solve(values).design.probes.items():
        assert max(found["steel_x"], found["steel_s"]) / found["util_steel"] == pytest.approx(
            8e-4 if name == "on" else 2e-4
        )


def test_a_beam_that_no_bars_can_save_has_no_areas():
    bars = BARS | {"provided": {"steel_top": 1e-3, "steel_bottom": 1e-3, "stirrups": 1e-3}}
    loads = {"light": [{"type": "self_weight"}], "heavy": [{"type": "point", "value": 9000, "beam": 2, "x": 9}]}
    result = shellcli.solve(
        designed_roof(loads=loads, combinations=None, design={"ultimate": [*loads], "edge_beam": bars})
    )
    design, gone = result.design, {"steel_top", "steel_bottom", "util_bars"}
    assert design.summary["util_section_max"] > 1 and design.summary["adequate"] is False
    assert gone <= set(result.cases["light"].probes["beam"]) and "stirrups" in design.probes["beam"]
    assert not gone & {*result.cases["heavy"].probes["beam"], *design.probes["beam"]}
    assert not {f"{name}_max" for name in gone} & set(design.summary) and "zones-edge-beam" not in design.tables
    with pytest.raises(LookupError, match="no bars can carry the forces"):
        result.value("steel_top_max")
    assert "Not checked: buckling, the shell, " in " ".join(printout(result).split())
    (figure,) = (one for one in result.figures() if one.name == "design-edge-beam")
    x, steel = next(panel for panel in figure.panels if panel.title == "steel_bottom").marks[1].points.T
    assert np.isnan(steel[np.abs(x - 9) < 1]).all()


def test_a_check_in_service_warns_but_leaves_the_roof_adequate():
    result = shellcli.solve(with_value(designed_roof(), "design.characteristic", ["uls"]))
    assert result.design.summary["util_cracking_max"] > 1 and result.design.summary["adequate"] is True
    assert any("(util_cracking)" in warning for warning in result.warnings)


def test_a_roof_that_buckles_is_not_adequate():
    values = designed_roof(buckling={"modes": 1, "knockdown": 0.02})
    result = shellcli.solve(values)
    assert result.design.summary["utilisation_max"] < 1 and result.design.summary["adequate"] is False
    factor = result.cases["uls"].summary["buckling_factor"]
    assert (
        result.verdict.startswith("NOT ADEQUATE, since it buckles")
        and f"buckling_factor is {factor:.3g}" in result.verdict
    )


def test_a_linear_hypar_that_snaps_is_not_adequate():
    values = deck("hypar/snapping-dome") | {"theory": "linear", "combinations": None}
    (name,) = values["loads"]
    values |= {"material": values["material"] | {"fck": "90 MPa"}, "design": {"ultimate": ["twice"], "shell": {}}}
    result = shellcli.solve(values | {"combinations": {"twice": {name: 2}}})
    assert result.design.summary["adequate"] is False and "loses stability under twice" in result.verdict


def test_a_probe_that_fails_in_a_zone_left_out_fails_the_roof():
    values = deck("validation/barrel/prestressed-losses")
    peaks = summary(values)
    provided = [{name: 1.01 * peaks[f"{name}_max"] for name in ("steel_x", "steel_s")}]
    values = with_value(values, "design.shell.provided", provided)
    without, probed = (shellcli.solve(values | {"probes": one}) for one in ({}, {"near": {"x": 0.3, "angle": 38}}))
    assert without.design.summary["adequate"] and "outer 0.829 m within 1.5 m of an anchor" in without.unchecked
    assert probed.verdict.startswith("NOT ADEQUATE at probe near") and not probed.design.summary["adequate"]
    assert any(", above 1)" in warning for warning in probed.warnings)


def test_the_verdict_gives_a_low_estimate_of_buckling():
    assert "IT MAY BUCKLE" in summary(with_value(designed_roof(), "shell.thickness", 0.03))["buckling"]


@pytest.mark.parametrize(("limits", "short"), [({}, False), ({"x": [0, 23]}, True)])
def test_steel_below_the_minimum_is_remarked_on(limits, short):
    provided = [{"steel_x": 6e-5, "steel_s": 5e-4}, {"steel_x": 5e-4, **limits}]
    found = summary(with_value(designed_roof(), "design.shell.provided", provided))
    assert found.get("below_minimum") == ("The shell has less than the code's minimum of steel_x." if short else None)


def test_compare_shows_what_a_shortcut_does_to_the_steel():
    values = designed_roof(probes={})
    rows = json.loads(command("compare", "-", "--format", "json", stdin=yaml.safe_dump(values)).stdout)["results"]
    (row,) = (row for row in rows if row["path"] == "design.summary.steel_s_max")
    assert row["values"]["beam"] == summary(values | {"theory": "beam"})["steel_s_max"] != row["values"]["exact"]


def test_a_probe_above_the_peaks_is_warned_of():
    values = changed("validation/barrel/prestressed-losses", {"probes": {"anchor": {"x": 0.05, "angle": 38}}})
    assert any(
        warning.startswith("probe anchor exceeds the design's peaks") for warning in shellcli.solve(values).warnings
    )


@pytest.mark.parametrize(
    "arguments",
    [
        ("run",),
        ("run", "--brief"),
        ("run", "--case", "dead"),
        *(
            ("run", "--format", form, *brief)
            for form in ("json", "csv", "markdown", "latex")
            for brief in ((), ("--brief",))
        ),
        ("sweep", "--vary", "shell.thickness=0.08,0.1", "--report", "adequate"),
        ("verify",),
    ],
    ids=" ".join,
)
def test_adequate_never_comes_without_a_word_on_buckling(arguments):
    values = designed_roof(expect=[{"at": "design.summary.adequate", "value": True}])
    run = command(arguments[0], "-", *arguments[1:], stdin=yaml.safe_dump(values))
    text = " ".join(run.stdout.split())
    assert (
        run.exit_code == 0 and "adequate" in text.lower() and "Buckling, which often governs, was not checked" in text
    )
    assert arguments[0] != "run" or "crack widths" in text


@pytest.mark.slow
def test_the_report_and_the_workbook(tmp_path):
    import openpyxl

    path = write(tmp_path / "roof.yaml", yaml.safe_dump(designed_roof(probes={"beam": {"x": 9, "beam": 2}})))
    assert command("report", path, "--out", tmp_path / "roof.html").exit_code == 0
    page = (tmp_path / "roof.html").read_text("utf-8")
    for words in (
        "The governing point, worked through",
        "Zones of the shell",
        "Steel needed",
        "(6.3N)",
        "crack widths",
    ):
        assert words in page
    assert command("run", path, "--format", "xlsx", "--out", tmp_path).exit_code == 0
    book = openpyxl.load_workbook(tmp_path / "roof.xlsx")
    assert "minimum_steel [mm²]" in [cell.value for cell in book["design-probes"][1]]
    assert any("was not checked" in str(row[0].value) for row in book["design"].rows)


def test_diff_sees_a_change_of_the_design_alone(tmp_path):
    path = write(tmp_path / "decks" / "roof.yaml", yaml.safe_dump(designed_roof(probes={})))
    arguments = ("diff", path.parent, "--baseline", tmp_path / "base")
    assert command(*arguments, "--update").exit_code == command(*arguments).exit_code == 0
    write(path, yaml.safe_dump(with_value(designed_roof(probes={}), "design.steel", "B400")))
    run = command(*arguments)
    assert run.exit_code == 1 and "design.summary.steel_" in run.stdout and "worked" not in run.stdout
    write(path, yaml.safe_dump(designed_roof(probes={}, design=None)))
    assert re.search(r"design +present +gone", command(*arguments).stdout)


@pytest.mark.slow
def test_seek_finds_the_added_load_that_uses_the_old_roof_up():
    path, quick = "loads.panels.0.value", ("--set", "buckling=false")
    run = command(
        "seek", OLD_ROOF, "--vary", f"{path}=0:1", "--target", "utilisation_max=1", "--format", "json", *quick
    )
    load = json.loads(run.stdout)["value"]
    values = deck("barrel/old-roof") | {"buckling": None}
    assert [summary(with_value(values, path, load * share))["adequate"] for share in (0.99, 1.01)] == [True, False]


def on_a_calculator(text):
    for sign, code in (("−", "-"), ("·", "*"), ("^", "**"), ("²", "**2"), ("√", "sqrt")):
        text = text.replace(sign, code)
    in_degrees = {"sin": lambda a: math.sin(math.radians(a)), "cos": lambda a: math.cos(math.radians(a))}
    keys = in_degrees | {"sqrt": math.sqrt, "atan2": lambda y, x: math.degrees(math.atan2(y, x))}
    return eval(re.sub(r"\|([^|]+)\|", r"abs(\1)", text), keys)


@pytest.mark.parametrize(
    "values",
    [
        deck("validation/barrel/existing-barrel"),
        deck("barrel/new-roof"),
        random_barrel(4),
        *map(random_tube, (0, 1)),
        random_hypar(1),
    ],
    ids=lambda values: values["kind"],
)
@pytest.mark.sampled
def test_the_worked_points_can_be_followed_with_a_calculator(values):
    result = shellcli.solve(values | {"probes": {}})
    tables = [key for key in result.design.tables if key.startswith("worked-")]
    for key in tables:
        for row in (row for row in result.table(key) if row["numbers"]):
            typed = max(
                abs(float(number)) for number in re.findall(r"\d+\.?\d*(?:e−?\d+)?", row["numbers"].replace("e−", "e-"))
            )
            slack = 2e-4 * typed * (row["unit"] in ("N/mm", "N", "N·mm", "N·mm/mm"))  # five digits, and differences
            assert on_a_calculator(row["numbers"]) == pytest.approx(
                on_a_calculator(row["value"]), rel=1e-3, abs=slack + 1e-9
            ), row
    found, governing = result.design.summary, {row["quantity"]: row["value"] for row in result.table(tables[0])}
    assert on_a_calculator(governing[found["check_utilisation_max"]]) == pytest.approx(
        found["utilisation_max"], rel=1e-4
    )
