"""What holds for any tube under any theory, and the decks that are refused or warned of."""

import math

import numpy as np
import pytest
import yaml

import shellcli
from shellcli import DeckError, NoSolution
from tests.support import command, deck

THEORIES = ("exact", "membrane", "iteration", "semi-membrane")
HELD = (["clamped", "free"], ["hinged", "diaphragm"], ["free", "hinged"], ["clamped", "clamped"])
WEIGHT, WATER = {"type": "self_weight"}, {"type": "liquid", "unit_weight": 10}


def random_tube(seed, theory="exact"):
    """A gentle cone, thin enough for the iteration to converge."""
    rng = np.random.default_rng(seed)
    R, t = rng.uniform(4, 5, 2), rng.uniform(0.01, 0.014, 2)
    axis, length = ("vertical", "horizontal")[seed % 2], float(rng.uniform(8, 12))
    along = "zx"[seed % 2]
    wind = {"type": "wind", "value": [0.5, 1], "coefficients": rng.uniform(-1, 1, 4).tolist(), "angle": 25}
    return {
        "kind": "tube",
        "theory": theory,
        "axis": axis,
        "material": {"Ex": 3e7, "Es": float(rng.uniform(2e7, 5e7)), "G": 1e7, "nu": 0.2, "unit_weight": 25},
        "shell": {"length": length, "radius": R.tolist(), "thickness": t.tolist()},
        "ends": HELD[seed % 4],
        "loads": {"a": [wind]},
        "probes": {f"p{k}": {along: share * length, "angle": 40 + 100 * k} for k, share in enumerate((0, 0.3, 0.99))},
    }


def case(values, name="a"):
    return shellcli.solve(values).cases[name]


def probes(found, names=("u", "v", "w", "Nx", "Ns", "Nxs", "Mx", "Ms", "Mxs", "Qx", "Qs")):
    return np.array([[probe[name] for name in names] for probe in found.probes.values()])


def assert_same(first, second, rtol=1e-6):
    """Column by column, against the column's largest value."""
    assert (np.abs(first - second) <= rtol * np.abs(second).max(axis=0) + 1e-14).all()


@pytest.mark.parametrize("theory", THEORIES)
@pytest.mark.parametrize("seed", range(4))
def test_reactions_balance_the_load_summed_over_the_surface(seed, theory):
    tube = random_tube(seed, theory)
    wind, shell = tube["loads"]["a"][0], tube["shell"]
    tube["loads"]["a"] += [WEIGHT, WATER]
    share, weights = np.polynomial.legendre.leggauss(4)
    share, theta = np.meshgrid((share + 1) / 2, np.arange(16) * np.pi / 8)
    r, t, p = (np.interp(share, (0, 1), ends) for ends in (shell["radius"], shell["thickness"], wind["value"]))
    H, flare = shell["length"], shell["radius"][1] - shell["radius"][0]
    L = math.hypot(H, flare)
    axis, first = np.eye(3)[[2, 0] if tube["axis"] == "vertical" else [0, 2]]
    radial = np.multiply.outer(np.cos(theta), first) + np.multiply.outer(np.sin(theta), [0, 1, 0])
    points = r[..., None] * radial + np.multiply.outer(H * share, axis)
    top = H if tube["axis"] == "vertical" else max(shell["radius"])
    p = p * sum(c * np.cos(n * (theta - math.radians(25))) for n, c in enumerate(wind["coefficients"]))
    load = (10 * (top - points[..., 2]) - p)[..., None] * (H * radial - flare * axis) / L
    load = (load - np.multiply.outer(25 * t, [0, 0, 1])) * (r * weights * L * np.pi / 16)[..., None]
    force, moment = load.sum(axis=(0, 1)), np.cross(points, load).sum(axis=(0, 1))

    found = case(tube)
    for end, _, *reaction in found.tables["reactions"].rows:
        force += reaction[:3]
        moment += reaction[3:] + np.cross((end - 1) * H * axis, reaction[:3])
    limit = 1e-4 if theory == "iteration" else 1e-8  # on a cone the simple edge effect is not quite self-balanced
    assert max(np.abs(force).max(), np.abs(moment).max() / L) < limit * np.abs(load).sum()
    assert found.summary["equilibrium_error"] < 10 * limit


@pytest.mark.parametrize("theory", THEORIES)
def test_turning_the_wind_turns_the_answer(theory):
    turned, straight = random_tube(4, theory), random_tube(4, theory)
    straight["loads"]["a"][0]["angle"] = 0
    for probe in straight["probes"].values():
        probe["angle"] -= 25
    ours, theirs = case(turned), case(straight)
    assert_same(probes(ours), probes(theirs))
    assert ours.summary["Nx_max"] == pytest.approx(theirs.summary["Nx_max"], rel=1e-5)
    facing = abs((ours.summary["angle_Nx_max"] - 25 + 180) % 360 - 180)
    assert facing == pytest.approx(theirs.summary["angle_Nx_max"], abs=0.1)
    if theory == "iteration":
        assert_same(*(np.array(found.tables["iterates"].rows) for found in (ours, theirs)))


def test_wind_from_y_pushes_toward_minus_y():
    tube = deck("validation/tube/wind-silo")
    tube["loads"] = {"a": [{"type": "wind", "value": 1, "coefficients": [0, 1], "angle": 90}]}
    found, push = case(tube), math.pi * 6 * 15
    assert found.probes["top"]["uy"] < 0
    assert found.tables["reactions"].rows[0][2:] == pytest.approx([0, push, 0, -7.5 * push, 0, 0], abs=1e-6)


@pytest.mark.parametrize("theory", THEORIES)
def test_a_combination_is_the_sum_of_its_cases(theory):
    tube = random_tube(5, theory)
    tube["loads"] |= {"b": [tube["loads"]["a"][0] | {"angle": -70}, WEIGHT], "none": []}
    tube["combinations"] = {"both": {"a": 1.5, "b": -0.7}, "nothing": {"a": 0}}
    cases = shellcli.solve(tube).cases
    assert_same(probes(cases["both"]), 1.5 * probes(cases["a"]) - 0.7 * probes(cases["b"]), 1e-5)
    assert not probes(cases["none"]).any()
    assert not probes(cases["nothing"]).any()


@pytest.mark.parametrize("theory", THEORIES)
@pytest.mark.parametrize("seed", [8, 9])
def test_the_same_tube_end_for_end(seed, theory):
    tube, mirror = random_tube(seed, theory), random_tube(seed, theory)
    mirror["ends"] = tube["ends"][::-1]
    for values in (mirror["shell"]["radius"], mirror["shell"]["thickness"], mirror["loads"]["a"][0]["value"]):
        values.reverse()
    for probe in mirror["probes"].values():
        along = "zx"[seed % 2]
        probe[along] = tube["shell"]["length"] - probe[along]
    assert_same(probes(case(mirror)) * [-1, 1, 1, 1, 1, -1, 1, 1, -1, -1, 1], probes(case(tube)), 1e-5)


@pytest.mark.parametrize("theory", THEORIES)
def test_the_same_tube_in_newtons_and_millimetres(theory):
    tube = random_tube(12, theory)
    tube["loads"]["a"] += [WEIGHT, WATER]
    understood = yaml.safe_load(shellcli.solve(tube).understood())  # every number with its unit
    other = case(understood | {"units": {"length": "mm", "force": "N"}})
    assert_same(probes(other) / np.repeat([1e3, 1, 1e3, 1], [3, 3, 3, 2]), probes(case(tube)), 1e-5)


@pytest.mark.parametrize("theory", ["exact", "membrane", "semi-membrane"])
@pytest.mark.parametrize("seed", [16, 17])
def test_reciprocity(seed, theory):
    """Each of two pressures does the same work on the other's displacement."""
    tube = random_tube(seed, theory)
    nodes = np.concatenate([[0], np.geomspace(0.005, 0.5, 7), 1 - np.geomspace(0.005, 0.5, 7)[-2::-1], [1]])
    xi, weights = np.polynomial.legendre.leggauss(8)
    share = (nodes[:-1, None] + np.outer(np.diff(nodes), xi + 1) / 2).ravel()
    area = np.outer(np.diff(nodes), weights).ravel() * np.interp(share, (0, 1), tube["shell"]["radius"])
    tube["probes"] = {f"p{k}": {"zx"[seed % 2]: float(s * tube["shell"]["length"])} for k, s in enumerate(share)}
    tube["loads"] = {
        name: [{"type": "wind", "value": value, "coefficients": [0, 0, 1]}]
        for name, value in (("rising", [0, 1]), ("falling", [1, 0]))
    }
    rising, falling = (probes(found, ["w"])[:, 0] for found in shellcli.solve(tube).cases.values())
    assert (rising * (1 - share)) @ area == pytest.approx((falling * share) @ area, rel=1e-7)


def test_peaks_are_those_of_a_close_net_of_probes():
    tube = random_tube(20)
    summary = case(tube).summary
    for key in ("Mx_max", "Mx_min", "Ns_min", "Nxs_peak", "w_max", "uz_min"):
        z, angle, name = summary[f"z_{key}"], summary[f"angle_{key}"], key.partition("_")[0]
        near = [(z + dz, angle + turn) for dz in (0, -0.02, 0.02) for turn in (0, -0.3, 0.3)]
        tube["probes"] = {
            f"p{k}": {"z": float(np.clip(z, 0, tube["shell"]["length"])), "angle": angle}
            for k, (z, angle) in enumerate(near)
        }
        values = probes(case(tube), [name])[:, 0]
        assert values[0] == pytest.approx(summary[key], rel=1e-6)
        assert np.abs(values).max() == pytest.approx(abs(summary[key]), rel=1e-5)


@pytest.mark.parametrize("theory", THEORIES)
@pytest.mark.parametrize("ends", [["free", "free"], ["diaphragm", "free"]])
def test_a_rigid_motion_that_is_not_driven_has_zero_mean(ends, theory):
    """Pressure lengthens the tube about its middle."""
    tube = {
        "kind": "tube",
        "theory": theory,
        "material": {"E": 3e7, "nu": 0.2},
        "shell": {"length": 100, "radius": 1, "thickness": 0.001},
        "ends": ends,
        "loads": {"a": [{"type": "pressure", "value": 3}]},
        "probes": {"middle": {"z": 50}, "top": {"z": 100}},
    }
    assert probes(case(tube), ["uz"])[:, 0] == pytest.approx([0, 0.2 * 3 * 50 / 3e4], abs=1e-9)


@pytest.mark.parametrize("theory", THEORIES)
def test_a_tilt_that_is_not_driven_has_zero_mean(theory):
    """The load has no moment about the diaphragm, so the tube bends without tilting on the whole."""
    xi, weights = np.polynomial.legendre.leggauss(12)
    z = 10 * (1 + xi)
    tube = deck("tube/zveryaev-2023") | {"theory": theory, "ends": ["diaphragm", "free"]}
    tube["shell"] = {"length": 20, "radius": 1, "thickness": 0.001}
    tube["loads"] = {"a": [{"type": "wind", "value": [2, -1], "coefficients": [0, 1]}]}
    tube["probes"] = {f"p{k}": {"z": float(height), "angle": 45} for k, height in enumerate(z)}
    u, v, w = probes(case(tube), "uvw").T
    assert abs((z * (w - v) - u) @ weights) < 1e-5 * np.abs(z * w) @ weights


@pytest.mark.parametrize("theory", THEORIES)
@pytest.mark.parametrize(
    ("axis", "ends", "words"),
    [("vertical", ["diaphragm", "diaphragm"], "slides along its axis"), ("horizontal", ["diaphragm", "free"], "tilts")],
)
def test_a_mechanism_is_refused(axis, ends, words, theory):
    tube = deck("tube/open-tank") | {"axis": axis, "ends": ends, "theory": theory}
    with pytest.raises(NoSolution, match=f"case dead: the tube is a mechanism.*{words}"):
        shellcli.solve(tube)


@pytest.mark.parametrize("level", [1e-3, 6.999, 7 - 1e-9])
def test_a_liquid_surface_next_to_an_end(level):
    tube = deck("tube/open-tank") | {"loads": {"a": [WATER | {"level": level}]}, "combinations": {}}
    result = shellcli.solve(tube)
    if level > 1:
        full = case(tube | {"loads": {"a": [WATER]}})
        assert result.cases["a"].summary["Mx_max"] == pytest.approx(full.summary["Mx_max"], rel=1e-3)
        assert result.warnings == []
    else:
        assert "equilibrium_error" in result.warnings[0]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"start": "bending"}, "start: theory exact cannot honour"),
        ({"theory": "membrane", "iterations": 3}, "iterations: theory membrane cannot honour"),
        ({"theory": "iteration", "ring": "shallow"}, "ring: theory iteration cannot honour"),
        ({"theory": "iteration", "iterations": 201}, "at most 200"),
        ({"material": {"E": 3e7, "G": 1e7, "nu": 0.2, "unit_weight": 25}}, "material.G: give either E"),
        ({"material": {"Ex": 3e7, "G": 1e7, "nu": 0.2, "unit_weight": 25}}, "material.Es: missing"),
        ({"material": {"nu": 0.2, "unit_weight": 25}}, "material.E: missing"),
        ({"material": {"E": 3e7, "nu": 0.5, "unit_weight": 25}}, "below 0.5"),
        ({"material": {"Ex": 1e6, "Es": 25e6, "G": 1e6, "nu": 0.3, "unit_weight": 25}}, r"below √\(Ex/Es\) = 0.2"),
        ({"material": {"E": 3e7, "nu": 0.2}}, "loads.dead.0: self_weight needs material.unit_weight"),
        ({"shell": {"length": 7, "radius": 10, "thickness": 200}}, "shell.thickness: got 200 where the radius is 10"),
        ({"shell": {"length": 7, "radius": [10, 0], "thickness": 0.2}}, "shell.radius.1: .* above 0"),
        ({"shell": {"length": 7e4, "radius": 10, "thickness": 0.2}}, "shell.length: .* 1000 radii"),
        ({"ends": ["clamped", "roller"]}, "ends.1: got 'roller'"),
        ({"probes": {"p": {"x": 1}}}, "probes.p.x: on a vertical axis a probe is placed by z"),
        ({"probes": {"p": {"angle": 1}}}, "probes.p.z: missing"),
        ({"probes": {"p": {"z": 7.1}}}, "outside the wall"),
        ({"loads": {"dead": [WEIGHT] * 101, "water": []}}, "at most 100"),
        ({"loads": {"dead": [], "water": [WATER | {"level": k / 2} for k in range(11)]}}, "11 liquid levels"),
    ],
)
def test_wrong_decks(change, words):
    with pytest.raises(DeckError, match=words):
        shellcli.solve(deck("tube/open-tank") | change)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"shell": {"length": 20, "radius": 10, "thickness": 1}}, "thick for thin-shell theory"),
        ({"shell": {"length": 1, "radius": 10, "thickness": 0.2}}, "only 5 thicknesses long"),
        ({"loads": {"a": [WATER | {"level": -1}]}}, "leaves the wall dry"),
        ({"loads": {"a": [WATER | {"level": 9}]}}, "above the wall's free top"),
        ({"loads": {"a": [{"type": "wind", "value": 2e4, "coefficients": [0, 0, 1]}]}}, "out of round"),
        ({"loads": {"a": [{"type": "pressure", "value": -1e5}]}}, "too far for linear theory"),
    ],
)
def test_warnings(change, words):
    tube = deck("tube/open-tank") | {"loads": {"a": [WEIGHT]}, "combinations": {}}
    warning, *others = shellcli.solve(tube | change).warnings
    assert words in warning and all("may buckle" in other for other in others)


def test_an_answer_lost_in_rounding_is_refused():
    """A free hoop of foil."""
    tube = deck("tube/zveryaev-2023") | {"theory": "semi-membrane", "ends": ["free", "free"], "probes": {}}
    tube["shell"] = {"length": 0.05, "radius": 10, "thickness": 0.001}
    with pytest.raises(NoSolution, match=r"lost in rounding|cannot be solved"):
        shellcli.solve(tube)


def test_compare_drops_the_settings_of_other_theories():
    tube = deck("tube/zveryaev-2023") | {"start": "bending", "iterations": 40}
    run = command("compare", "-", stdin=yaml.safe_dump(tube))
    assert run.exit_code == 0
    row = next(line for line in run.stdout.splitlines() if "w_min" in line)
    assert all(w in row for w in ("mm", "-6.607", "-10.23", "-6.608"))


@pytest.mark.parametrize("seed", [0, 1])
def test_diagrams_show_the_peaks_of_the_summary(seed):
    tube = random_tube(seed)
    tube["loads"]["a"] += [WEIGHT, WATER, {"type": "pressure", "value": 1}]
    result = shellcli.solve(tube)
    drawing, _, wall, ring = result.figures()
    assert (drawing.name, wall.name, ring.name) == ("drawing", "wall-a", "ring-a")
    labels = {getattr(mark, "label", "").partition(" ")[0] for mark in drawing.panels[0].marks}
    assert labels >= {"wind", "self", "liquid", "pressure", "probes"}
    hoop = np.concatenate([mark.points[:, seed] for mark in wall.panels[0].marks])
    assert hoop.max() == pytest.approx(result.cases["a"].summary["Ns_max"])
    assert ring.panels[1].marks[1].points[:, 1].max() == pytest.approx(hoop.max(), rel=1e-4)


@pytest.mark.parametrize(
    ("rise", "pressure", "warns"), [(0.6, -2, True), (0.6, 0.5, True), (0.6, -0.1, False), (4, -2, False)]
)
def test_a_cone_that_turns_by_a_share_of_its_slope_is_warned_of(rise, pressure, warns):
    values = deck("validation/tube/shallow-cone") | {"loads": {"gas": [{"type": "pressure", "value": pressure}]}}
    values["shell"]["length"] = rise
    warned = [warning for warning in shellcli.solve(values).warnings if "may buckle" not in warning]
    assert ["of its own slope" in warning for warning in warned] == [True] * warns
