"""Theory `exact` against closed forms, the tube, and its own properties. decks/validation/dome holds it to CalculiX."""

import math

import numpy as np
import pytest
from scipy import special

import shellcli
from shellcli.mechanics.revolution import sectors
from shellcli.mechanics.revolution.curves import Hyperbola
from tests.kinds.dome_decks import (
    ALPHA,
    CAP,
    MATERIAL,
    NU,
    RING,
    WALL,
    WEIGHT,
    E,
    along,
    column,
    dome,
    random_dome,
    solved,
)
from tests.support import deck, printout

PRESSURE = {"type": "pressure", "value": 1}
SHELL = ("u", "v", "w", "Nx", "Ns", "Nxs", "Mx", "Ms", "Mxs", "Qx", "Qs")


def rigidity(t):
    return E * t**3 / (12 * (1 - NU**2))


def lobes(n, **keys):
    return {"type": "wind", "value": 1, "coefficients": [0] * n + [1], **keys}


def assert_alike(ours, theirs, tolerance):
    """Each value of two cases' probes, beside the largest that starts with the same letter."""
    pairs = [
        (key, one[key], theirs.probes[name][key])
        for name, one in ours.probes.items()
        for key in one
        if key in theirs.probes[name]
    ]
    sort = {"v": "u", "w": "u", "T": "M"}
    for key, value, other in pairs:
        peak = max(abs(size) for name, size, _ in pairs if sort.get(name[0], name[0]) == sort.get(key[0], key[0]))
        assert value == pytest.approx(other, abs=tolerance * peak + 1e-12), key


@pytest.mark.parametrize("radii", [[0, 5], [5, 0]], ids=["floor", "roof"])
def test_clamped_round_plate(radii):
    """Timoshenko and Woinowsky-Krieger (1959), article 16."""
    r, plate = np.linspace(0, 5, 6), {"type": "plate", "radius": radii, "thickness": 0.2}
    supports = [{"joint": radii.index(5) + 1, "type": "clamped"}]
    case = solved(plate, [PRESSURE], supports, probes={f"p{one}": {"r": float(one)} for one in r})
    assert column(case, "w") == pytest.approx(-((25 - r**2) ** 2) / (64 * rigidity(0.2)), abs=1e-12)
    assert column(case, "Mx") == pytest.approx((25 * (1 + NU) - r**2 * (3 + NU)) / 16, abs=1e-8)
    assert column(case, "Ms") == pytest.approx((25 * (1 + NU) - r**2 * (1 + 3 * NU)) / 16, abs=1e-8)


@pytest.mark.parametrize("n", [1, 3, 5])
def test_a_pole_under_each_harmonic(n):
    """A clamped plate under cos nθ: w = A·r⁴ + B·rⁿ + C·rⁿ⁺²."""
    r, plate = np.linspace(0, 1, 6), {"type": "plate", "radius": [1, 0], "thickness": 0.02}
    case = solved(plate, [lobes(n)], "clamped", probes={f"p{one}": {"r": float(one)} for one in r})
    w = -(r**4 - (n - 2) / 2 * r**n + (n - 4) / 2 * r ** (n + 2)) / ((16 - n**2) * (4 - n**2) * rigidity(0.02))
    assert column(case, "w") == pytest.approx(w, abs=1e-8 * np.abs(w).max())


def test_plate_on_a_bed_under_an_edge_load():
    """w = A·ber(r/l) + B·bei(r/l), with no moment at the edge (Hetényi, 1946)."""
    a, t, bed, P = 6.0, 0.25, 5e4, 40.0
    length = (rigidity(t) / bed) ** 0.25
    x = a / length
    ber, bei, dber, dbei = (f(x) for f in (special.ber, special.bei, special.berp, special.beip))
    moment, shear = [-bei - (1 - NU) * dber / x, ber - (1 - NU) * dbei / x], [dbei, -dber]
    A, B = np.linalg.solve([moment, shear], [0, P / (bed * length)])
    plate, load = (
        {"type": "plate", "radius": [0, a], "thickness": t, "bed": bed},
        {"type": "ring_line", "joint": 2, "value": P},
    )
    case = solved(plate, [load], probes=along([0, 1]))
    assert column(case, "bed_pressure") == pytest.approx([bed * A, bed * (A * ber + B * bei)], rel=1e-7)
    assert case.summary["bed_pressure_max"] == pytest.approx(bed * (A * ber + B * bei))
    assert case.tables["reactions"].rows[0][:6] == pytest.approx([None, 1, "bed", 0, 0, 2 * math.pi * a * P])


def test_a_whole_sphere_floats_under_its_pressure():
    ball = {"type": "sphere", "radius": [0, 0], "height": 20, "thickness": 0.05}
    case = solved(ball, [PRESSURE], probes=along([0, 0.3, 1]))
    assert column(case, "w") == pytest.approx([-100 * (1 - NU) / (2 * E * 0.05)] * 3, rel=1e-8)
    assert (case.summary["Nx_min"], case.summary["Ns_max"]) == pytest.approx((-5, -5), rel=1e-7)


def test_a_hyperbola_s_length_and_curvature():
    curve = Hyperbola.through(radii=(9.0, 5.5), dz=3.0, throat=5.0)
    s, step = np.linspace(0.1, curve.length - 0.1, 50), 1e-5
    before, at, after = (curve.at(s + shift) for shift in (-step, 0, step))
    for name, slope in {"dr": at.a, "dz": at.c, "a": -at.k * at.c, "k": at.dk}.items():
        assert (getattr(after, name) - getattr(before, name)) / (2 * step) == pytest.approx(slope, rel=1e-6, abs=1e-8)
    assert curve.at(np.array(curve.length))[:2] == pytest.approx((-3.5, 3.0))


TUBE_LOADS = [
    WEIGHT,
    {"type": "liquid", "unit_weight": 10, "level": 5},
    {"type": "pressure", "value": [30, 4], "z": [1, 3.5]},
    {"type": "temperature", "value": 10, "gradient": -6},
    {"type": "shrinkage", "value": 2e-5},
    {"type": "wind", "value": [5, 9], "coefficients": [0.2, 0.4, 0.6, 0.3], "angle": 25},
]


@pytest.mark.parametrize("ends", [("sliding", "free"), ("hinged", "diaphragm"), ("free", "clamped")])
def test_a_cone_gives_the_tube_s_answers(ends):
    probes = {f"p{z}": {"z": z, "angle": 40} for z in (0, 1, 3.5, 6, 8)}
    supports = [{"joint": end + 1, "type": name} for end, name in enumerate(ends) if name != "free"]
    ours = solved(
        {"type": "cone", "radius": [10, 7], "height": 8, "thickness": [0.2, 0.1]}, TUBE_LOADS, supports, probes=probes
    )
    shell = {"length": 8, "radius": [10, 7], "thickness": [0.2, 0.1]}
    tube = {
        "kind": "tube",
        "material": MATERIAL,
        "shell": shell,
        "ends": ends,
        "loads": {"a": TUBE_LOADS},
        "probes": probes,
    }
    theirs = shellcli.solve(tube).cases["a"]
    assert_alike(theirs, ours, 1e-5)
    for row, other in zip(ours.tables["reactions"].rows, theirs.tables["reactions"].rows, strict=True):
        assert row[3:] == pytest.approx(other[2:], abs=1e-4)


def test_a_ring_by_itself_under_a_radial_and_a_twisting_load():
    """On a strip of shell too thin to help. The twist is m·R²/EI (Timoshenko, 1956)."""
    strip = {"type": "cylinder", "radius": 10, "height": 0.01, "thickness": 0.001}
    loads = [{"type": "ring_line", "joint": 1, "radial": 7, "moment": 2}]
    ring = solved(strip, loads, rings=[RING | {"I": 0.01}], probes={"r": {"ring": 1}}).probes["r"]
    assert [ring[key] for key in ("N", "M", "rotation")] == pytest.approx(
        [71.4, -20.4, 2 * 10.2**2 / (E * 0.01)], rel=1e-4
    )
    assert ring["stress_top"] == pytest.approx(71.4 / 0.3 + 20.4 * 0.25 / 0.01, rel=1e-4)


@pytest.mark.parametrize("n", [2, 3])
def test_a_ring_by_itself_bends_in_and_out_of_its_plane(n):
    """Under q·cos nθ: Mh = qR²/(n² − 1) in its plane. Out of it, M is the same, and T = −M/n."""
    sections, probes = (
        {"joint": 1, "width": 0.3, "depth": 0.3, "Ih": 2e-3, "J": 1e-4},
        {"crest": {"ring": 1}, "node": {"ring": 1, "angle": 90 / n}},
    )
    q, R, EI, EIh, GJ = 0.002, 10.0, E * 0.3**4 / 12, E * 2e-3, E / 2.4 * 1e-4
    moment = q * R**2 / (n**2 - 1)
    band = solved(
        {"type": "cylinder", "radius": R, "height": q, "thickness": 0.001}, [lobes(n)], rings=[sections], probes=probes
    )
    assert band.probes["crest"]["Mh"] == pytest.approx(moment, rel=1e-3)
    assert band.probes["crest"]["ur"] == pytest.approx(-moment * R**2 / ((n**2 - 1) * EIh), rel=2e-3)
    assert band.probes["node"]["Vh"] == pytest.approx(n * moment / R, rel=1e-3)
    flange = solved(
        {"type": "plate", "radius": [R, R - q], "thickness": 0.001}, [lobes(n)], rings=[sections], probes=probes
    )
    crest, node = flange.probes.values()
    assert (crest["M"], node["T"], node["Vv"]) == pytest.approx((moment, -moment / n, -q * R / n), rel=2e-3)
    assert crest["uz"] == pytest.approx(-moment * R**2 / (n**2 - 1) * (1 / EI + 1 / (n**2 * GJ)), rel=2e-3)


def test_stiff_springs_tend_to_a_clamp_and_soft_ones_carry_their_share():
    loads, keys = (
        [WEIGHT, lobes(1, by_slope=True)],
        {"rings": [RING], "probes": along([0, 0.5], angle=30) | {"s": {"support": 1, "angle": 30}}},
    )
    stiff = dict.fromkeys(("radial", "tangential", "vertical", "rotation"), 1e14)
    assert_alike(
        solved(CAP, loads, "clamped", **keys),
        solved(CAP, loads, [{"joint": 1, "type": "springs", **stiff}], **keys),
        1e-5,
    )
    keys["probes"]["r"] = {"ring": 1, "angle": 30}
    soft = solved(
        CAP,
        loads,
        [{"joint": 1, "type": "springs", "radial": 2e3, "tangential": 3e3, "vertical": 4e4, "rotation": 5e3}],
        **keys,
    )
    moved = [soft.probes["r"][key] for key in ("ur", "v", "uz", "rotation")]
    assert list(soft.probes["s"].values()) == pytest.approx(-np.array([2e3, 3e3, 4e4, 5e3]) * moved, rel=1e-5)


def test_a_diaphragm_holds_its_plane_and_lets_the_edge_warp():
    supports = [{"joint": 1, "type": "clamped"}, {"joint": 2, "type": "diaphragm"}]
    case = solved(WALL, [lobes(2)], supports, probes={"top": {"z": 8, "angle": 20}, "s": {"support": 2, "angle": 20}})
    top, support = case.probes.values()
    assert [top[key] for key in ("ur", "v", "Nx", "Mx")] == pytest.approx([0] * 4, abs=1e-6)
    assert abs(top["uz"]) > 1e-8 and (support["V"], support["M"]) == (0, 0)


def test_an_even_warming_on_sliding_supports_leaves_no_stress_and_prints_none():
    supports = [{"joint": 1, "type": "sliding", "offset": {"horizontal": 0.3, "vertical": 0.4}}]
    result = shellcli.solve(
        dome(
            CAP, [{"type": "temperature", "value": 20}], supports, rings=[RING], probes=along([1]) | {"r": {"ring": 1}}
        )
    )
    case = result.cases["a"]
    assert (case.probes["p0"]["uz"], case.probes["r"]["ur"]) == pytest.approx((20 * ALPHA * 6.4, 20 * ALPHA * 20.2))
    assert max(abs(value) for key, value in case.summary.items() if key[0] in "NMQ") < 1e-6
    assert not result.warnings and "e-1" not in "".join(line for line in printout(result).splitlines() if "kN" in line)


@pytest.mark.parametrize("theory", ["exact", "geckeler"])
def test_a_clamped_plate_cannot_move_under_a_free_strain(theory):
    plate, load = (
        {"type": "plate", "radius": [8, 0], "thickness": 0.2},
        {"type": "temperature", "value": 5, "gradient": 12},
    )
    result = shellcli.solve(dome(plate, [load], "clamped", theory=theory, probes=along([0.5])))
    held = E * ALPHA / (1 - NU)
    assert [result.cases["a"].probes["p0"][key] for key in ("Nx", "Mx", "w")] == pytest.approx([-held, held * 0.04, 0])
    assert not result.warnings


def test_a_gradient_far_from_the_edges():
    case = solved(WALL | {"height": 40}, [{"type": "temperature", "gradient": 12}], "clamped", probes=along([0.5]))
    assert [case.probes["p0"][key] for key in ("Mx", "Ms")] == pytest.approx(
        [E * ALPHA * 12 * 0.04 / (12 * (1 - NU))] * 2, rel=1e-6
    )


@pytest.mark.parametrize("friction", [0, 0.5])
def test_a_closed_silo_s_reactions_equal_the_weight_of_its_solid(friction):
    """With an Intze bottom, whose dome rises inside the hopper."""
    bottom = [{"type": "sphere", "radius": [0, 3], "height": -1}, {"type": "cone", "radius": [3, 5], "height": 2}]
    wall = [{"type": "cylinder", "height": 4}, {"type": "cylinder", "height": 12}]
    solid = {"type": "stored_solid", "unit_weight": 9, "pressure_ratio": 0.5, "wall_friction": friction, "level": 15}
    segments = [one | {"thickness": 0.15} for one in (*bottom, *wall)]
    case = solved(segments, [solid], [{"joint": 2, "type": "sliding"}], probes={"p": {"segment": 4, "z": 10}})
    volume = math.pi * (25 * 14 + 2 * (9 + 15 + 25) / 3 - (3 * 9 + 1) / 6)
    assert case.tables["reactions"].rows[0][5] == pytest.approx(9 * volume, rel=1e-7)
    pv = 9 * 5 * (1 - math.exp(-friction)) / friction if friction else 9 * 5
    assert case.probes["p"]["Ns"] == pytest.approx(0.5 * pv * 5, rel=1e-3)


def test_plan_loads_fall_where_the_chain_runs_inward_unless_segments_are_named():
    onion = {"type": "sphere", "span": 16, "rise": 16, "thickness": 0.1}
    loads = [{"type": "plan", "value": 1}, {"type": "plan", "value": 1, "segments": [1]}]
    totals = [solved(onion, [load], "hinged").tables["reactions"].rows[0][5] for load in loads]
    assert totals == pytest.approx([math.pi * 100, math.pi * (100 + 36)])


def test_sectors_that_fill_the_ring_give_the_even_load_even_on_their_borders():
    probes = {
        f"{key}-{angle}": one | {"angle": angle}
        for key, one in along([0, 0.02, 0.5, 1]).items()
        for angle in (10, 10.1, 77)
    }
    parts = [{"type": "plan", "value": 1, "sector": sector} for sector in ([10, 130], [130, 370])]
    keys = {"rings": [RING], "probes": probes}
    assert_alike(
        solved(CAP, [{"type": "plan", "value": 1}], "sliding", **keys), solved(CAP, parts, "sliding", **keys), 1e-6
    )


def test_the_shear_on_a_sector_s_border_is_that_of_the_endless_series():
    """Far from its ends, a long cylinder under an even pull along its axis is a set of shear panels: Nxs′ = −p."""
    wall, load = WALL | {"height": 4000, "thickness": 0.4}, {"type": "surface", "value": 1, "sector": [-45, 45]}
    ends = [{"joint": joint, "type": "hinged"} for joint in (1, 2)]
    probes = {f"p{angle}": {"along": 0.5, "angle": angle} for angle in (20, 44.9, 45, 46, 120)}
    case = solved(wall, [load], ends, probes=probes)
    theta = np.radians([20, 44.9, 45, 46, 120])
    assert column(case, "Nxs") == pytest.approx(10 * (np.minimum(theta, math.pi / 4) - theta / 4), abs=2e-3)


def test_the_stand_ins_share_out_a_falling_series():
    n, orders = np.arange(33, 5000), np.array(sectors.STAND_INS)
    for power in (1, 2, 4):
        assert sectors.shares(n, orders, sectors.STENCIL) @ orders ** -float(power) == pytest.approx(
            n ** -float(power), abs=3e-4 * 33.0**-power, rel=1e-4
        )


def test_a_cone_s_apex_in_wind_spoils_neither_the_peaks_nor_the_errors():
    def in_wind(opening):
        cone = {"type": "cone", "span": 20, "rise": 5, "thickness": 0.1, "opening": opening}
        return shellcli.solve(
            dome(cone, [lobes(2, by_slope=True)], "clamped", probes=along([0], angle=20) | {"p": {"r": 3, "angle": 20}})
        )

    closed, pierced = in_wind(0), in_wind(0.002)
    assert not closed.warnings and "singular at a cone's apex" in closed.remarks[0]
    assert_alike(closed.cases["a"], pierced.cases["a"], 1e-3)
    assert abs(closed.cases["a"].summary["Qx_peak"]) < 1


def test_reciprocity_between_a_line_load_at_the_top_and_a_moment_at_the_ring():
    tank = [WALL, {"type": "sphere", "rise": 3, "opening": 4, "thickness": 0.1}]
    keys = {"rings": [RING | {"joint": 2}], "probes": {"top": {"segment": 2, "along": 1}, "ring": {"ring": 1}}}
    pushed = solved(tank, [{"type": "ring_line", "joint": 3, "value": 1 / 2}], "hinged", **keys)
    turned = solved(tank, [{"type": "ring_line", "joint": 2, "moment": 1 / 10.2}], "hinged", **keys)
    assert pushed.probes["ring"]["rotation"] == pytest.approx(-turned.probes["top"]["uz"], rel=1e-7)


def test_a_segment_cut_in_forty_is_the_same_segment():
    loads, probe = [WEIGHT, lobes(2)], {"z": 3.1, "angle": 15}
    pieces = solved([WALL | {"height": 0.2}] * 40, loads, "hinged", probes={"p": {"segment": 16, **probe}})
    assert_alike(solved(WALL, loads, "hinged", probes={"p": probe}), pieces, 1e-5)


@pytest.mark.sampled
@pytest.mark.parametrize("seed", range(1, 13))
def test_random_domes_balance_converge_and_turn_with_their_loads(seed):
    values = random_dome(seed)
    result = shellcli.solve(values)
    for case in result.cases.values():
        assert case.summary["equilibrium_error"] < 1e-6 and case.summary["convergence_error"] < 1e-4
    for one in (*values["probes"].values(), values["loads"]["wind"][0]):
        one["angle"] += 40
    if sector := values["loads"]["snow"][0].get("sector"):
        sector[:] = [angle + 40 for angle in sector]
    together = [load for name, loads in values["loads"].items() for load in loads]
    values |= {"loads": {"a": together}, "combinations": {}}
    turned = shellcli.solve(values).cases["a"]
    for name, probe in turned.probes.items():
        for key in probe.keys() - {"ux", "uy"}:
            parts = [result.cases[case].probes[name][key] for case in values_of(result)]
            peak = max(
                abs(value) for other in turned.probes.values() for like, value in other.items() if like[0] == key[0]
            )
            assert probe[key] == pytest.approx(sum(parts), abs=2e-4 * peak + 1e-12), (name, key)


def values_of(result):
    return [name for name in result.cases if name not in result.combinations]


@pytest.mark.sampled
@pytest.mark.parametrize("seed", range(20, 28))
def test_every_free_movement_of_a_joint_is_in_balance(seed):
    """From the shell's own forces at its ends, which the solver never sets in balance."""
    from shellcli.kinds.dome.model.from_deck import body_of
    from shellcli.kinds.dome.solver.cases import Cases

    keys = shellcli.solve(random_dome(seed)).draw.deck
    structure = body_of(keys).structure
    state = Cases(keys, structure, "exact").state("wind")
    free = ~structure.held(state.orders) & (structure.springs == 0) & ~structure.meridian.poles[:, None]
    assert np.abs(state.joints.left_over[free]).max() < 1e-5 * np.abs(state.joints.from_shell).max()


def test_the_same_tank_in_inches_and_kips():
    tank = [
        {"type": "plate", "radius": [0, "6 m"], "thickness": "0.3 m", "bed": "4e4 kN/m3", "bed_shear": "1e4 kN/m3"},
        {"type": "hyperboloid", "radius": ["6 m", "5 m"], "throat": "4.5 m", "height": "9 m", "thickness": "0.2 m"},
        {"type": "cone", "rise": "2 m", "thickness": "0.1 m"},
    ]
    values = dome(tank, [WEIGHT, {"type": "prestress"}, lobes(2, value="2 kPa", by_slope=True)])
    values |= {"material": {"concrete": "C30/37"}, "rings": [{"joint": 3, "width": "0.4 m", "depth": "0.4 m"}]}
    values |= {"tendons": [{"segment": 2, "force_per_height": "90 kN/m", "z": ["1 m", "4 m"]}]}
    metric, customary = (
        shellcli.solve(values | {"units": units}).cases["a"].summary for units in ({}, {"length": "in", "force": "kip"})
    )
    kip, inch = 4.4482216152605, 0.0254
    for key, size in {
        "Ns_min": kip / inch,
        "Mx_min": kip,
        "Qx_peak": kip / inch,
        "uz_min": inch,
        "N_ring_max": kip,
    }.items():
        assert customary[key] * size == pytest.approx(metric[key], rel=1e-6)


@pytest.mark.sampled
@pytest.mark.parametrize("seed", [3, 30, 31, 32, 33, 34, 35, 36])
def test_no_probe_passes_a_peak_and_each_peak_is_at_its_place(seed):
    values, rng = random_dome(seed), np.random.default_rng(seed)
    count, summary = len(values["segments"]), shellcli.solve(values).cases["all"].summary
    shares = np.r_[0, 1, (1 - np.cos(np.pi * rng.random(798))) / 2]
    values["probes"] = {
        f"p{k}": {"segment": k % count + 1, "along": float(one), "angle": float(rng.uniform(0, 360))}
        for k, one in enumerate(shares)
    }
    values["probes"] |= {f"r{k}": {"ring": k % len(values["rings"]) + 1, "angle": 2.3 * k} for k in range(150)}
    peaks = {
        key: value for key, value in summary.items() if key.count("_") == 1 and key[-4:] in ("_max", "_min", "peak")
    }
    for key in ("N_ring_max", "N_ring_min", "M_ring_peak"):
        values["probes"][key] = {"ring": summary[f"ring_{key}"], "angle": summary[f"angle_{key}"]}
    for key in peaks:
        segment = summary[f"segment_{key}"]
        flat = values["segments"][segment - 1]["type"] == "plate"
        place = {"r": summary[f"r_{key}"]} if flat else {"z": summary[f"z_{key}"]}
        values["probes"][key] = {"segment": segment, "angle": summary[f"angle_{key}"], **place}
    case = shellcli.solve(values).cases["all"]
    for key, peak in (peaks | {key: summary[key] for key in ("N_ring_max", "N_ring_min", "M_ring_peak")}).items():
        name, ending = key.split("_")[0], key.split("_")[-1]
        field = np.array(
            [one[name] for probe, one in case.probes.items() if name in one and ("N" in one) == ("ring" in key)]
        )
        merit = {"max": lambda x: x, "min": lambda x: -x, "peak": abs}[ending]
        assert merit(field).max() <= merit(peak) + 1e-3 * np.abs(field).max(), key
        assert case.probes[key][name] == pytest.approx(peak, abs=1e-3 * np.abs(field).max()), key


@pytest.mark.parametrize(
    ("offset", "bearing", "moment"),
    [((0.280716, 0.227019), (0.282679, 0.477019), -33.0), ((0.280716, 0.227019), None, -49), ((0, 0), None, -457)],
)
def test_girkmann_s_moment_hangs_on_millimetres(offset, bearing, moment):
    """The figures of docs/dome.md, for a ring that keeps the corner which the shell cuts off."""
    points = [one and {"horizontal": one[0], "vertical": one[1]} for one in (offset, bearing)]
    rings, supports = (
        [{"joint": 1, "width": 0.6, "depth": 0.5, "offset": points[0]}],
        [{"joint": 1, "type": "sliding", "offset": points[1]}],
    )
    case = shellcli.solve(deck("validation/dome/girkmann") | {"rings": rings, "supports": supports}).cases["dead"]
    assert case.probes["edge"]["Mx"] == pytest.approx(moment, rel=0.01)
