"""The hand methods, `membrane` and `geckeler`, against closed forms, the tube, and `exact` as the wall thins."""

import math

import numpy as np
import pytest

import shellcli
from tests.kinds.dome_decks import ALPHA, CAP, MATERIAL, NU, RING, WALL, WEIGHT, E, along, column, dome, solved

HEMISPHERE = {"type": "sphere", "span": 20, "rise": 10, "thickness": 0.1}


def warnings(*arguments, **keys):
    return " | ".join(shellcli.solve(dome(*arguments, **keys)).warnings)


def test_membrane_hemisphere_under_its_weight():
    """Timoshenko and Woinowsky-Krieger (1959), articles 106 and 108."""
    shares = np.linspace(0, 1, 7)
    case, phi = (
        solved(HEMISPHERE, [WEIGHT], "sliding", theory="membrane", probes=along(shares)),
        (1 - shares) * math.pi / 2,
    )
    assert column(case, "Nx") == pytest.approx(-25 / (1 + np.cos(phi)), rel=1e-9)
    assert column(case, "Ns") == pytest.approx(25 * (1 / (1 + np.cos(phi)) - np.cos(phi)), rel=1e-9)
    assert column(case, "rotation") == pytest.approx(-25 * (2 + NU) * np.sin(phi) / (E * 0.1), abs=1e-10)
    assert case.probes["p6"]["uz"] == pytest.approx(-250 / (E * 0.1) * (1 + (1 + NU) * math.log(2)))


def test_membrane_hemisphere_in_wind():
    """The same, article 111: a pressure sin φ·cos θ."""
    shares, wind = np.linspace(0, 0.9, 7), {"type": "wind", "value": 1, "coefficients": [0, 1], "by_slope": True}
    case = solved(HEMISPHERE, [wind], "hinged", theory="membrane", probes=along(shares, angle=30))
    phi = (1 - shares) * math.pi / 2
    common = 10 / 3 * (2 - 3 * np.cos(phi) + np.cos(phi) ** 3) / np.sin(phi) ** 3
    assert column(case, "Nx") == pytest.approx(-common * np.cos(phi) * math.cos(math.pi / 6), abs=1e-7)
    assert column(case, "Nxs") == pytest.approx(common * 0.5, abs=1e-7)
    assert case.summary["equilibrium_error"] < 1e-8


@pytest.mark.parametrize("ends", [("clamped", "free"), ("diaphragm", "diaphragm"), ("diaphragm", "hinged")])
def test_membrane_cone_in_wind_gives_the_tube_s_answers(ends):
    loads, probes = (
        [{"type": "wind", "value": [1, 2], "coefficients": [0, 0.4, 0.6, 0.3], "angle": 20}],
        {"p": {"z": 3}, "q": {"z": 8}},
    )
    supports = [{"joint": end + 1, "type": name} for end, name in enumerate(ends) if name != "free"]
    cone, shell = (
        {"type": "cone", "radius": [10, 6], "height": 8, "thickness": 0.1},
        {"length": 8, "radius": [10, 6], "thickness": 0.1},
    )
    ours = solved(cone, loads, supports, theory="membrane", probes=probes)
    tube = {"kind": "tube", "theory": "membrane", "material": MATERIAL, "shell": shell, "ends": ends}
    theirs = shellcli.solve(tube | {"loads": {"a": loads}, "probes": probes}).cases["a"]
    for name in ("u", "v", "w", "Nx", "Ns", "Nxs"):
        assert column(ours, name) == pytest.approx(
            column(theirs, name), rel=1e-7, abs=1e-8 * np.abs(column(theirs, name)).max()
        )


@pytest.mark.parametrize(
    ("segment", "n"),
    [
        ({"type": "hyperboloid", "radius": [12, 8], "throat": 7.5, "height": 20}, 2),
        ({"type": "sphere", "span": 20, "rise": 9}, 1),
        ({"type": "sphere", "radius": [0, 10], "height": 8}, 1),
        ({"type": "cone", "span": 20, "rise": 9}, 1),
    ],
)
def test_exact_tends_to_membrane_as_the_wall_thins(segment, n):
    loads = [
        {"type": "surface", "value": 1},
        {"type": "wind", "value": 1, "coefficients": [0] * n + [1], "by_slope": True},
    ]
    supports = [{"joint": 2 if segment.get("radius", [1])[0] == 0 else 1, "type": "hinged"}]
    ours, true = (
        solved(segment | {"thickness": 2e-4}, loads, supports, theory=theory, probes=along([0.3, 0.7], angle=25))
        for theory in ("membrane", "exact")
    )
    for name in ("Nx", "Ns", "Nxs", "v", "ur"):
        assert column(ours, name) == pytest.approx(column(true, name), abs=0.01 * np.abs(column(true, name)).max()), (
            name
        )


def test_membrane_gives_a_thrust_to_the_support_or_the_ring_or_else_warns_of_it():
    load, probes = [{"type": "plan", "value": 1}], {"r": {"ring": 1}, "s": {"support": 1}}
    thrust = 200 * (436 / 12 - 6) / 20
    free, held = (
        solved(CAP, load, one, rings=[RING], theory="membrane", probes=probes).probes for one in ("sliding", "clamped")
    )
    assert (free["r"]["N"], free["r"]["M"], free["s"]["H"]) == pytest.approx((thrust, 0, 0))
    assert (held["r"]["N"], held["s"]["H"], held["s"]["M"]) == pytest.approx((0, -thrust / 20.2, 0))
    assert "a ring there would have N = 303.3 kN" in warnings(CAP, load, "sliding", theory="membrane")
    assert "nothing takes" not in warnings(CAP, load, "sliding", rings=[RING], theory="membrane")


def test_membrane_keeps_uz_continuous_along_a_chain():
    chain = [
        {"type": "cone", "radius": [1, 10], "height": 6, "thickness": 0.2},
        WALL,
        {"type": "sphere", "rise": 4, "thickness": 0.1},
    ]
    probes = {f"p{segment}{end}": {"segment": segment, "along": end} for segment in (1, 2, 3) for end in (0, 1)}
    uz = column(solved(chain, [WEIGHT], [{"joint": 2, "type": "hinged"}], theory="membrane", probes=probes), "uz")
    assert (uz[1], uz[2], uz[3]) == pytest.approx((0, 0, uz[4]), abs=1e-12)


def test_geckeler_clamped_dome():
    """Timoshenko and Woinowsky-Krieger (1959), article 130: R/t = 30, and the edge at 35°."""
    R, t, phi = 90, 3, math.radians(35)
    cap = {"type": "sphere", "span": 2 * R * math.sin(phi), "rise": R * (1 - math.cos(phi)), "thickness": t}
    case = solved(
        cap,
        [{"type": "pressure", "value": 1}],
        "clamped",
        theory="geckeler",
        probes=along([0]),
        material={"E": 3e6, "nu": 1 / 6},
    )
    assert case.probes["p0"]["Mx"] == pytest.approx(-32.94, abs=0.005)


TANK = [
    {"type": "plate", "radius": [0, 8], "thickness": 0.3, "bed": 4e4, "bed_shear": 1e4},
    {"type": "plate", "radius": [8, 10], "thickness": [0.3, 0.5], "bed": 6e4},
    {"type": "cylinder", "height": 25, "thickness": 0.2},
    {"type": "plate", "radius": [10, 1], "thickness": 0.5},
]
SILO = [WALL | {"height": 25}, {"type": "plate", "radius": [10, 0], "thickness": 0.5}]
SPRINGS = {
    "joint": 1,
    "type": "springs",
    "radial": 1e4,
    "vertical": 1e5,
    "rotation": 1e4,
    "offset": {"horizontal": 0.2, "vertical": 0.3},
}


@pytest.mark.parametrize(("segments", "supports"), [(TANK, []), (SILO, [SPRINGS]), (SILO, "hinged")])
def test_geckeler_is_exact_for_a_long_cylinder_between_plates(segments, supports):
    """Where the loads are linear along the wall, and so bend it only at its ends."""
    wall = next(index for index, one in enumerate(segments, 1) if one["type"] == "cylinder")
    loads = [
        WEIGHT,
        {"type": "liquid", "unit_weight": 2, "level": 30},
        {"type": "temperature", "value": 9, "gradient": 5},
        {"type": "prestress"},
    ]
    probes = {
        f"p{one}-{share}": {"segment": one + 1, "along": share}
        for one in range(len(segments))
        for share in (0, 0.03, 0.5, 1)
    }
    keys = {
        "rings": [RING | {"joint": wall}],
        "tendons": [{"ring": 1, "force": 300, "eccentricity": 0.1}],
        "probes": probes | {"r": {"ring": 1}},
    }
    ours, true = (solved(segments, loads, supports, theory=theory, **keys) for theory in ("geckeler", "exact"))
    for name in ("ur", "rotation", "Nx", "Ns", "Mx", "Qx", "N", "M"):
        assert column(ours, name) == pytest.approx(column(true, name), abs=1e-5 * np.abs(column(true, name)).max()), (
            name
        )
    assert ours.summary["equilibrium_error"] < 1e-7


def test_geckeler_s_error_falls_as_the_root_of_the_thickness():
    def error(t):
        chain = [
            {"type": "cone", "radius": [12, 10], "height": 6, "thickness": t},
            {"type": "sphere", "rise": 5, "thickness": t},
        ]
        ours, true = (
            solved(chain, [{"type": "surface", "value": 1}], "sliding", theory=one, probes=along([0], segment=2))
            for one in ("geckeler", "exact")
        )
        return np.array([ours.probes["p0"][key] / true.probes["p0"][key] - 1 for key in ("ur", "uz")])

    thick, thin = error(0.04), error(0.01)
    assert np.abs(thick).max() < 0.05 and thin == pytest.approx(thick / 2, rel=0.25)


def test_geckeler_floats_under_a_gradient():
    case = solved(
        WALL | {"height": 30}, [{"type": "temperature", "gradient": 10}], theory="geckeler", probes=along([0, 0.5])
    )
    assert column(case, "Mx") == pytest.approx([0, E * ALPHA * 10 * 0.04 / (12 * (1 - NU))], abs=1e-4)
    assert case.probes["p1"]["uz"] == pytest.approx(0, abs=1e-12)


def test_geckeler_warns_where_its_assumptions_fail():
    flat = warnings(CAP | {"rise": 2}, [WEIGHT], "clamped", theory="geckeler")
    assert "slopes by only 11.4°" in flat
    assert "only 1.8 decay lengths long" in warnings(WALL | {"height": 2}, [WEIGHT], "clamped", theory="geckeler")
    assert warnings(WALL, [{"type": "liquid", "unit_weight": 10}], "clamped", theory="geckeler") == ""
    band = {"tendons": [{"segment": 1, "force_per_height": 500, "z": [3, 4]}]}
    assert "differs from exact" in warnings(WALL, [{"type": "prestress"}], "clamped", theory="geckeler", **band)
