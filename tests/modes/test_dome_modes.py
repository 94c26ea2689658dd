"""A dome's buckling factors and frequencies: with rings, poles, springs, beds, offsets, sectors and prestress."""

import math

import numpy as np
import pytest
from scipy import linalg, optimize, special

import shellcli
from shellcli import DeckError, NoSolution
from tests.calculix import require_calculix
from tests.calculix_domes import Dome, LoneRing, graded
from tests.modes.support import G, assert_scales, factors, hertz, steel_tube
from tests.support import deck

E, NU, WEIGHT, ALPHA = 3e7, 0.2, 25, 1e-5
SHEAR, DENSITY = E / 2 / (1 + NU), WEIGHT / G
OWN, PRESTRESS, SUCTION = {"type": "self_weight"}, {"type": "prestress"}, {"type": "pressure", "value": 1.0}
SLOW = pytest.mark.slow
ONE = {"buckling": {"modes": 1}}
SETTLED = 2e-3  # the change in an eigenvalue at which refinement stops: all that two meshes need agree to


def dome(segments, loads=(OWN,), support=None, **keys):
    """`support` is the type of one at joint 1."""
    return {
        "kind": "dome",
        "material": {"E": E, "nu": NU, "unit_weight": WEIGHT, "alpha": ALPHA},
        "segments": segments,
        "supports": [{"joint": 1, "type": support}] if support else [],
        "loads": {"a": list(loads)},
    } | keys


def wall(height, thickness, radius=5):
    return {"type": "cylinder", "radius": radius, "height": height, "thickness": thickness}


def offset(outward, downward):
    return {"offset": {"horizontal": outward, "vertical": downward}}


def line(joint=1, **keys):
    return {"type": "ring_line", "joint": joint, **keys}


def snow(start, end, value=3):
    return {"type": "plan", "value": value, "sector": [start, end]}


def both(values):
    """The factors of case a, and then the frequencies."""
    result = shellcli.solve({"buckling": {"modes": 2}, "vibration": {"modes": 3}} | values)
    found = [row["factor"] for row in result.table("buckling", "a")]
    return np.array(found + [row["frequency"] for row in result.table("frequencies")])


def in_hertz(squares):
    """From values of ω², in any order."""
    return np.sqrt(np.sort(np.ravel(squares))) / (2 * math.pi)


# A ring by itself

R = 10  # the radius of its centroid
SECTION = {"A": 0.05, "I": 2e-4, "Ih": 3e-4, "J": 1e-4}  # none of them is the rectangle's
OFFSETS = pytest.mark.parametrize("shift", [(0.15, -0.1), pytest.param((0, 0), marks=SLOW)], ids=["offset", "centred"])


def lone_ring(loads, shift=(0, 0), section=SECTION, **keys):
    """It floats. Its strip of shell has 1e-4 of its area, and is too stocky to buckle first."""
    ring = {"joint": 1, "width": 0.2, "depth": 0.3} | section | offset(*shift)
    return dome([wall(0.002, 0.002, R - shift[0])], loads, rings=[ring], **keys)


@OFFSETS
def test_a_ring_buckles_in_its_plane_under_a_load_that_keeps_its_direction(shift):
    """n²·E·Ih/R³, where a pressure would give (n² − 1)·E·Ih/R³."""
    values = lone_ring([line(radial=-1)], shift, SECTION | {"I": 0.01, "J": 0.01}, buckling={"modes": 2})
    assert factors(values) == pytest.approx(np.array([4, 9]) * E * SECTION["Ih"] / R**3, rel=1e-3)


@OFFSETS
def test_a_ring_buckles_out_of_its_plane_at_timoshenkos_load(shift):
    """9EI/R³(4 + EI/GJ) for n = 2 (Timoshenko and Gere, 1961). They leave out the thrust's work on the twist."""
    n, EI = np.array([2, 3]), E * SECTION["I"]
    critical = (n**2 - 1) ** 2 * EI / R**3 / (n**2 + EI / (SHEAR * SECTION["J"]))
    found = factors(lone_ring([line(radial=-1)], shift, buckling={"modes": 2}))
    assert found == pytest.approx(critical, rel=2e-3)


@OFFSETS
def test_a_ring_has_the_classical_frequencies(shift):
    """Hoppe's in its plane and Michell's out of it, which leave out up to 0.1 % for stretch and polar inertia."""
    A, Iv, Ih, J = SECTION.values()
    n = np.arange(2, 6)[:, None]
    bending = n**2 * (n**2 - 1) ** 2 * E / (DENSITY * A * R**4)
    squares = [bending * Ih / (n**2 + 1), bending * Iv / (n**2 + E * Iv / (SHEAR * J))]
    assert hertz(lone_ring([line(radial=-1)], shift, vibration=True)) == pytest.approx(in_hertz(squares)[:6], rel=2e-3)


def test_a_ring_twists_and_breathes_at_the_classical_frequencies():
    """ω² is (EI + n²·GJ)/ρ(I + Ih)R² as its section turns, and E/ρR² as it stretches."""
    section = {"A": 0.05, "I": 1e-3, "Ih": 4e-3, "J": 1e-3}
    rows = shellcli.solve(lone_ring([line(radial=-1)], section=section, vibration={"modes": 17})).table("frequencies")
    turning = [(E + n**2 * SHEAR) * 1e-3 / (DENSITY * 5e-3 * R**2) for n in (0, 1)]
    found = [row["frequency"] for row in rows if row["n"] < 2]
    assert found[:3] == pytest.approx(in_hertz([*turning, E / (DENSITY * R**2)]), rel=1e-3)


@SLOW
def test_a_tendon_does_not_buckle_its_ring_at_ten_times_the_critical_thrust():
    """It moves with the ring, so the factor on a further load is as without it."""
    keys = {"section": SECTION | {"I": 0.01, "J": 0.01}, "tendons": [{"ring": 1, "force": 40 * E * 3e-4 / R**2}]}
    found = factors(lone_ring([line(radial=-1), PRESTRESS], (0.1, -0.1), **keys, **ONE))
    assert found == pytest.approx([4 * E * 3e-4 / R**3], rel=2e-3)


@SLOW
def test_an_eccentric_tendon_stiffens_the_rings_twist():
    """It winds into a helix, and the concrete's thrust does too: P·(e² − r²) is added to GJ."""
    EI, GJ = E * SECTION["I"], SHEAR * SECTION["J"] + 3600 * (0.14**2 - 5e-4 / 0.05)
    values = lone_ring([line(radial=-1), PRESTRESS], tendons=[{"ring": 1, "force": 3600, "eccentricity": 0.14}], **ONE)
    assert factors(values) == pytest.approx([9 * EI / R**3 / (4 + EI / GJ)], rel=2e-3)


def test_a_flat_ring_that_a_wind_bends_in_its_plane_buckles_sideways_as_the_same_plate_does():
    """The plate's membrane forces stand for the ring's Mh and shear, which lower the factor by 45 % and 11 %.

    The ring's width is 4 % of its radius, and it is taken as thin: the two differ by 0.3 %.
    """
    oval, keys = {"type": "wind", "value": 1, "coefficients": [0, 0, 1]}, {"material": {"E": E, "nu": 0}} | ONE
    rim, plate = wall(0.02, 0.02), {"type": "plate", "radius": [4.8, 5], "thickness": 0.02}
    ring = {"joint": 1, "width": 0.2, "depth": 0.02, "J": 0.2 * 0.02**3 / 3} | offset(-0.1, 0)
    expected = factors(dome([plate, rim], [oval | {"segments": [2]}], **keys))
    assert factors(dome([rim], [oval], rings=[ring], **keys)) == pytest.approx(expected, rel=5e-3)


def test_a_band_of_tendons_does_not_buckle_its_wall_at_three_times_the_critical_pressure():
    bare = dome([wall(4, 0.05)], [SUCTION], "sliding", **ONE)
    (critical,) = factors(bare)
    wound = {"tendons": [{"segment": 1, "force_per_height": 3 * critical * 5}], "loads": {"a": [SUCTION, PRESTRESS]}}
    assert factors(bare | wound) == pytest.approx([critical], rel=SETTLED)


# Poles


def ball(thickness, loads, **keys):
    """Of radius R, and floating."""
    halves = [{"type": "sphere", "radius": ends, "height": R, "thickness": thickness} for ends in ([0, R], [R, 0])]
    return dome(halves, loads, **keys)


def test_a_whole_sphere_buckles_at_zoellys_pressure():
    """His formula leaves out terms of the order of t/R."""
    zoelly = 2 * E * (0.05 / R) ** 2 / math.sqrt(3 * (1 - NU**2))
    assert factors(ball(0.05, [SUCTION], buckling=True)) == pytest.approx([zoelly] * 3, rel=0.05 / R)


def test_a_whole_sphere_has_lambs_frequencies_and_no_rigid_motion_among_them():
    """His are a membrane's. The mode of degree j is listed for each n from 0 to j."""

    def lamb(j):
        return min(np.roots([1, -(1 + 3 * NU + j * (j + 1)), (j * (j + 1) - 2) * (1 - NU**2)]))

    rows = shellcli.solve(ball(0.02, [SUCTION], vibration={"modes": 7})).table("frequencies")
    squares = np.array([lamb(2)] * 3 + [lamb(3)] * 4) * E / (DENSITY * (1 - NU**2) * R**2)
    assert [row["frequency"] for row in rows] == pytest.approx(in_hertz(squares), rel=1e-4)
    assert sorted(row["n"] for row in rows) == [0, 0, 1, 1, 2, 2, 3]


RADIUS, THICK = 4, 0.1  # of the round plate
D = E * THICK**3 / 12 / (1 - NU**2)
FLOOR = {"type": "plate", "radius": [0, RADIUS], "thickness": THICK}


def roots(residual):
    """Those up to 9."""
    x = np.linspace(0.5, 9, 86)
    return np.array([optimize.brentq(residual, *x[at : at + 2]) for at in np.flatnonzero(np.diff(residual(x) > 0))])


@pytest.mark.parametrize(("support", "ends"), [("clamped", [0, RADIUS]), ("hinged", [RADIUS, 0])])
def test_a_round_plate_has_kirchhoffs_frequencies(support, ends):
    """w = Jₙ(kr) + C·Iₙ(kr). The clamped one is entered as a floor, and the hinged one as a roof."""

    def residual(n, x):
        moment = 2 * x / (1 - NU) * special.jv(n, x) * special.iv(n, x) * (support == "hinged")
        return special.jv(n + 1, x) * special.iv(n, x) + special.iv(n + 1, x) * special.jv(n, x) - moment

    k = np.concatenate([roots(lambda x, n=n: residual(n, x)) for n in range(5)]) / RADIUS
    supports = [{"joint": ends.index(RADIUS) + 1, "type": support}]
    found = hertz(dome([FLOOR | {"radius": ends}], supports=supports, vibration=True))
    assert found == pytest.approx(in_hertz(k**4 * D / (DENSITY * THICK))[:6], rel=1e-5)


@pytest.mark.parametrize(("fixity", "classical"), [(1e9, 14.68), (0, 4.20)], ids=["clamped", "hinged"])
def test_a_round_plate_buckles_under_a_radial_load_at_the_classical_force(fixity, classical):
    """In D/a², for ν = 0.3 (Timoshenko and Gere, 1961). A spring of `fixity`·D/a resists the edge's rotation."""
    nu, rigidity = 0.3, E * THICK**3 / 12 / (1 - 0.3**2)

    def residual(n, x):
        return x * special.jv(n, x) - (1 - nu - fixity) * special.jv(n + 1, x)

    squares = np.sort(np.concatenate([roots(lambda x, n=n: residual(n, x)) for n in range(3)])) ** 2
    supports = [{"joint": 2, "type": "sliding", "rotation": fixity * rigidity / RADIUS}]
    values = dome([FLOOR], [line(2, radial=-1)], supports=supports, material={"E": E, "nu": nu}, buckling=True)
    found = factors(values) * RADIUS**2 / rigidity
    assert found == pytest.approx(squares[:3], rel=1e-4)
    assert found[0] == pytest.approx(classical, abs=0.005)


# Rigid bodies


@pytest.mark.parametrize("shear", [0, 40])
def test_a_plate_on_a_bed_heaves_rocks_slides_and_spins(shear):
    """With no `bed_shear` the last two are free, and left out. Then comes a free plate's mode, raised by the bed."""
    rigid = [shear, shear, 100, 100] if shear else [100, 100]
    (free,) = hertz(dome([FLOOR], [line(2, radial=1)], vibration={"modes": 1}))
    found = hertz(dome([FLOOR | {"bed": 100, "bed_shear": shear}], vibration={"modes": len(rigid) + 1}))
    squares = np.array(rigid) / (DENSITY * THICK)
    assert found == pytest.approx(in_hertz([*squares, squares[-1] + (2 * math.pi * free) ** 2]), rel=1e-5)


SPRINGS = {"radial": 0.3, "tangential": 0.5, "vertical": 1.0, "rotation": 2.0}
SEAT, LOADED = 2.4, 2.7  # the radii of the springs, 0.5 below the foot, and of the line load, 0.8 above the wall
ROCKING = math.pi * SEAT * (SPRINGS["vertical"] * SEAT**2 + SPRINGS["rotation"])
ON_TOP = line(2, value=3, **offset(LOADED - 2, -0.8))


def drum(loads, **keys):
    """A wall 3 high, of radius 2, between two rings and under a flat roof. Its springs are so soft that it is rigid."""
    rings = [
        {"joint": 1, "width": 0.5, "depth": 0.4} | offset(0.1, 0.2),
        {"joint": 2, "width": 0.3, "depth": 0.5} | offset(-0.2, -0.1),
    ]
    segments = [wall(3, 0.04, 2), {"type": "plate", "radius": [2, 0], "thickness": 0.2}]
    supports = [{"joint": 1, "type": "springs"} | SPRINGS | offset(SEAT - 2, 0.5)]
    return dome(segments, loads, rings=rings, supports=supports, **keys)


def test_a_line_mass_on_an_offset_heaves_spins_sways_and_rocks_on_springs():
    mass, height = 3 * 2 * math.pi * LOADED / G, 0.5 + 3 + 0.8
    heave = 2 * math.pi * SEAT * SPRINGS["vertical"] / mass
    spin = 2 * math.pi * SEAT**3 * SPRINGS["tangential"] / (mass * LOADED**2)
    stiffness = np.diag([math.pi * SEAT * (SPRINGS["radial"] + SPRINGS["tangential"]), ROCKING])
    swaying = linalg.eigvalsh(stiffness, mass * np.array([[1, height], [height, height**2 + LOADED**2 / 2]]))
    result = shellcli.solve(drum([ON_TOP], vibration={"modes": 4, "mass": {"a": 1}}))
    found = [row["frequency"] for row in result.table("frequencies")]
    assert found == pytest.approx(in_hertz([heave, spin, *swaying]), rel=1e-4)
    assert result.summary["mass"] == pytest.approx(mass)


def test_a_body_that_is_free_to_slide_and_spin_heaves_and_rocks_about_its_mass():
    values = drum([ON_TOP], vibration={"modes": 2, "mass": {"a": 1}})
    values["supports"][0] |= {"radial": 0, "tangential": 0}
    squares = np.array([2 * math.pi * SEAT * SPRINGS["vertical"], ROCKING / (LOADED**2 / 2)])
    assert hertz(values) == pytest.approx(in_hertz(squares * G / (3 * 2 * math.pi * LOADED)), rel=1e-4)


@pytest.mark.parametrize(
    ("loads", "moment"),
    [
        ([ON_TOP], 3 * 2 * math.pi * LOADED * 4.3),
        ([ON_TOP | {"radial": -2}], 3 * 2 * math.pi * LOADED * 4.3 + 2 * math.pi * LOADED**2),
        ([OWN], WEIGHT * 2 * math.pi * (0.2 * 2.1 * 0.3 + 0.12 * 2 * 2 + 0.15 * 1.8 * 3.6 + 0.4 * 3.5)),
        pytest.param([snow(20, 110), snow(200, 290)], 3 * 2 * math.pi * 3.5, marks=SLOW),
    ],
    ids=["line", "inward-too", "own-weight", "sectors"],
)
def test_a_body_on_springs_topples_when_its_loads_undo_their_stiffness(loads, moment):
    """`moment` is what a unit tilt releases: each weight times its height above the springs.

    The shell, the rings and the offsets each hold a part of that, so a term missing from any of them would show.
    A shell's transverse shear has no part in its geometric stiffness. So the wall is thin, and the sectors face each
    other: one alone would couple the tilt with a spin through that shear.
    """
    assert factors(drum(loads, **ONE)) == pytest.approx([ROCKING / moment], rel=1e-4)


@SLOW
def test_a_sector_is_a_mass_where_it_lies():
    """Snow on a quarter of the roof, and no other mass: the six rigid modes of a quadrant's inertia."""
    r, theta = np.meshgrid((np.arange(200) + 0.5) / 100, np.radians(20 + (np.arange(180) + 0.5) / 2))
    points = np.stack([r * np.cos(theta), r * np.sin(theta), np.full_like(r, 3.5)], axis=-1)
    moved = np.stack(
        [*(np.ones_like(points) * axis for axis in np.eye(3)), *(np.cross(axis, points) for axis in np.eye(3))]
    )
    mass = np.einsum("aijk,bijk,ij->ab", moved, moved, r) * 3 / G * 0.01 * math.radians(0.5)
    sway, heave = math.pi * SEAT * (SPRINGS["radial"] + SPRINGS["tangential"]), 2 * math.pi * SEAT * SPRINGS["vertical"]
    stiffness = np.diag([sway, sway, heave, ROCKING, ROCKING, 2 * math.pi * SEAT**3 * SPRINGS["tangential"]])
    found = hertz(drum([snow(20, 110)], material={"E": 10 * E, "nu": NU}, vibration={"mass": {"a": 1}}))
    assert found == pytest.approx(in_hertz(linalg.eigvalsh(stiffness, mass)), rel=1e-4)


@SLOW
def test_the_mass_is_that_of_the_shell_the_rings_and_a_sector_and_other_loads_give_none():
    others = [SUCTION, line(radial=2, moment=1), {"type": "temperature", "value": 9}, PRESTRESS]
    loads = {"a": [OWN], "snow": [snow(20, 110, 5)], "others": others}
    values = drum([], tendons=[{"ring": 2, "force": 50}]) | {"loads": loads}
    alone, together = (
        shellcli.solve(values | {"vibration": {"modes": 1, "mass": {"a": 1, "snow": 0.4} | more}}).summary
        for more in ({}, {"others": 1})
    )
    volume = 2 * math.pi * (0.2 * 2.1 + 0.15 * 1.8 + 0.12 * 2 + 0.4)
    assert alone["mass"] * G == pytest.approx(WEIGHT * volume + 0.4 * 5 * math.pi)
    assert (together["mass"], together["frequency_1"]) == pytest.approx((alone["mass"], alone["frequency_1"]))


# One structure, told in two ways


def wind(angle=0):
    return {"type": "wind", "value": 1.0, "coefficients": [0.2, 0.3, 0.8], "angle": angle}


def as_dome(tube):
    shell, ends = tube["shell"], enumerate(tube["ends"], 1)
    segment = {"type": "cone" if np.ndim(shell["radius"]) else "cylinder", "height": shell["length"]}
    return {key: value for key, value in tube.items() if key not in ("shell", "ends")} | {
        "kind": "dome",
        "segments": [segment | {"radius": shell["radius"], "thickness": shell["thickness"]}],
        "supports": [{"joint": joint, "type": end} for joint, end in ends if end != "free"],
    }


def warm_tube(loads, ends, **keys):
    tube = steel_tube(loads, ends, length=3, **keys)
    return tube | {"material": tube["material"] | {"alpha": ALPHA}}


@pytest.mark.parametrize(
    "tube",
    [
        warm_tube([SUCTION, OWN], ("clamped", "free"), radius=[2, 1.2], thickness=[0.03, 0.02]),
        warm_tube([wind(30)], ("sliding", "diaphragm")),
        warm_tube([SUCTION, {"type": "temperature", "value": 90}], ("hinged", "clamped")),
        warm_tube([SUCTION | {"value": 40}, {"type": "liquid", "unit_weight": 10, "level": 2}], ("hinged", "free")),
    ],
    ids=["cone", "wind", "warm", "liquid"],
)
def test_a_cylinder_or_a_cone_has_the_tubes_modes(tube):
    assert both(as_dome(tube)) == pytest.approx(both(tube), rel=1e-5)


CAP = {"type": "sphere", "span": 16, "rise": 4, "thickness": 0.12}  # of a sphere of radius 10


def on_a_ring(loads, segments=(CAP,), **keys):
    ring = {"joint": 1, "width": 0.4, "depth": 0.5} | offset(0.2, 0.1)
    return dome(list(segments), loads, "sliding", rings=[ring], **keys)


def test_a_segment_cut_in_two_has_the_same_modes():
    halves = [{"type": "sphere", "radius": [8, 6], "height": 2}, {"type": "sphere", "rise": 2}]
    cut = on_a_ring([OWN, SUCTION], [half | {"thickness": 0.12} for half in halves])
    assert both(cut) == pytest.approx(both(on_a_ring([OWN, SUCTION])), rel=SETTLED)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ([wind()], [wind(77)]),
        ([snow(-60, 60)], [snow(130, 250)]),
        ([snow(-60, 60)], [snow(10, 50), snow(50, 130)]),
        ([snow(-60, 60), wind(50)], [snow(40, 160), wind(50)]),
    ],
    ids=["wind", "sector", "sector-in-two", "mirror-image"],
)
@SLOW
def test_turning_a_load_about_the_axis_changes_nothing(first, second):
    keys = {"vibration": {"modes": 3, "mass": {"a": 1}}}
    one, other = (both(on_a_ring([OWN, *loads], **keys)) for loads in (first, second))
    assert one == pytest.approx(other, rel=SETTLED)


@SLOW
def test_loads_that_cancel_drive_no_mechanism():
    """Nothing holds the dome sideways, and the two winds leave only their even harmonics."""
    springs, even = [{"joint": 1, "type": "springs", "vertical": 1e4}], wind() | {"coefficients": [0.4, 0, 1.6]}
    pair, single = (factors(dome([CAP], loads, supports=springs, **ONE)) for loads in ([wind(), wind(180)], [even]))
    assert pair == pytest.approx(single, rel=SETTLED)


def test_other_units_change_nothing_and_prestress_and_temperature_are_not_scaled():
    """Three times the other loads give a third of the factor."""

    def tank(times):
        loads = [SUCTION | {"value": times}, line(3, value=2 * times, **offset(0.3, -0.2))]
        segments = [FLOOR | {"bed": 4e4, "bed_shear": 1e4}, wall(3, 0.08, RADIUS), CAP | {"span": 8, "rise": 1.5}]
        return dome(
            segments,
            [*loads, PRESTRESS, {"type": "temperature", "value": 30, "segments": [2]}],
            rings=[{"joint": 3} | {"width": 0.2, "depth": 0.3} | SECTION | offset(0.1, 0)],
            supports=[{"joint": 2, "type": "springs"} | {name: 1e4 * one for name, one in SPRINGS.items()}],
            tendons=[{"ring": 1, "force": 300, "eccentricity": 0.05}, {"segment": 2, "force_per_height": [400, 100]}],
            buckling={"modes": 2},
            vibration={"modes": 4},
        )

    assert_scales(tank(1), tank(3), 3)


# What is held, and what is refused

CLAMPED = special.jn_zeros(1, 1)[0] ** 2 * D / RADIUS**2  # the plate's critical force


def strained_plate(strain, share):
    """Its edge cannot turn. A ring round it takes `share` of the critical force into it, and a load of 1 adds more.

    The ring's area equals the plate's radial stiffness, so each takes half of a radial force on them.
    """
    area, force = THICK * RADIUS / (1 - NU), 2 * share * CLAMPED * RADIUS
    ring = {"joint": 2, "width": 0.5, "depth": 1, "A": area, "I": 10, "Ih": 10, "J": 10}
    held = {
        "prestress": PRESTRESS,
        "temperature": {"type": "temperature", "value": force / (E * area * ALPHA), "segments": [1]},
        "shrinkage": {"type": "shrinkage", "value": force / (E * area), "rings": [1]},
    }
    keys = {"rings": [ring], "supports": [{"joint": 2, "type": "sliding", "rotation": 1e9 * D}]} | ONE
    tendons = [{"ring": 1, "force": force}] * (strain == "prestress")
    return dome([FLOOR], [line(2, radial=-2), held[strain]], tendons=tendons, **keys)


@pytest.mark.parametrize("strain", ["prestress", "temperature", "shrinkage"])
def test_an_imposed_strain_is_held_and_is_refused_if_it_buckles_the_shell_alone(strain):
    assert factors(strained_plate(strain, 0.75)) == pytest.approx([0.25 * CLAMPED], rel=1e-4)
    with pytest.raises(NoSolution, match=r"case a: .* alone buckles"):
        shellcli.solve(strained_plate(strain, 1.01))


def test_a_tubes_temperature_and_shrinkage_are_held_too():
    """Between sliding ends a free strain ε gives Nx = −E·t·ε and nothing else, as an `axial` load would."""
    ends, strain = ("sliding", "sliding"), 3e-3
    heat, swelling = {"type": "temperature", "value": strain / ALPHA}, {"type": "shrinkage", "value": strain}
    cold, warm, twice, undone = (
        factors(warm_tube(loads, ends, **ONE))[0]
        for loads in ([SUCTION], [SUCTION, heat], [SUCTION, SUCTION, heat], [SUCTION, heat, swelling])
    )
    assert warm < 0.9 * cold
    assert (2 * twice, undone) == pytest.approx((warm, cold), rel=1e-5)
    with pytest.raises(NoSolution, match=r"case a: .* alone buckles"):
        shellcli.solve(warm_tube([SUCTION, heat | {"value": 3 * strain / ALPHA}], ends, **ONE))


SOLID = {"type": "stored_solid", "unit_weight": 9, "pressure_ratio": 0.5, "wall_friction": 0.4}
AS_MASS = {"vibration": {"mass": {"a": 1}}}


@pytest.mark.parametrize(
    ("loads", "keys", "message"),
    [
        ([OWN, {"type": "liquid", "unit_weight": 10}], AS_MASS, "liquid"),
        ([OWN, SOLID], AS_MASS, "solid"),
        ([OWN, line(2, value=-0.1)], AS_MASS, "negative"),
        pytest.param([OWN, {"type": "surface", "value": -3, "sector": [0, 10]}], AS_MASS, "negative", marks=SLOW),
        ([SUCTION], AS_MASS, "no mass"),
        ([line(value=1)], AS_MASS, "held lines"),
        ([OWN], {"buckling": {"steel": {"yield_strength": "235 MPa", "quality": "B"}}}, "steel"),
        ([OWN], {"buckling": True, "theory": "geckeler"}, "exact"),
    ],
    ids=["liquid", "solid", "negative-line", "negative-sector", "no-mass", "held-mass", "steel", "theory"],
)
def test_what_has_no_meaning_is_a_fault_in_the_deck(loads, keys, message):
    with pytest.raises(DeckError, match=message):
        shellcli.solve(dome([wall(4, 0.1)], loads, "clamped", **keys))


# Beside CalculiX's solids

ROOF = {"type": "sphere", "span": 20, "rise": 3, "thickness": 0.06}
ON_BEARINGS = dome(
    [ROOF],
    rings=[{"joint": 1, "width": 0.3, "depth": 0.4} | offset(0.15, 0.1)],
    supports=[{"joint": 1, "type": "sliding"} | offset(0.15, 0.3)],
)
LANTERN = dome(
    [ROOF | {"opening": 8}],
    [line(2, value=1, **offset(-0.06, -0.2))],
    "clamped",
    rings=[{"joint": 2, "width": 0.12, "depth": 0.3} | offset(-0.06, -0.05)],
)
TOP_RING = dome(
    [wall(2, 0.02)],
    [line(2, radial=-1, **offset(0.06, -0.04))],
    "clamped",
    rings=[{"joint": 2, "width": 0.12, "depth": 0.04} | offset(0, -0.02)],
)
SPIRE = dome([{"type": "cone", "span": 16, "rise": 5, "thickness": 0.06}], support="clamped")
TOWER = deck("validation/dome/cooling-tower") | {"loads": {"a": [OWN]}, "probes": {}}


@pytest.mark.parametrize(
    ("values", "along", "n", "times", "tolerance"),
    [
        (ON_BEARINGS, 12, 0, 200, 0.005),
        (LANTERN, 12, 3, 300, 0.012),
        (TOP_RING, 8, 9, 120, 0.015),
        (TOWER, 24, 9, 7, 0.005),
        pytest.param(SPIRE, 12, 7, 100, 0.005, marks=SLOW),
    ],
    ids=["offset-ring", "lantern-ring", "top-ring", "cooling-tower", "apex"],
)
@pytest.mark.sampled
def test_the_least_factor_meets_calculix_on_one_half_wave(values, along, n, times, tolerance):
    """These bricks are up to 0.35 % stiffer than fine ones, which are within 0.2 % where the shell governs.

    The lantern ring and the top ring govern: without their thrust the factors would be 2.1 and 3.6 times as high.
    A solid ring shears, and is 1.0 % and 1.1 % weaker.
    """
    require_calculix()
    (first,) = shellcli.solve(values | ONE | {"vibration": False}).table("buckling", "a")
    solid = Dome(values, shares=graded(along), around=6, waves=n or 16)
    (peer,) = solid.buckling(values["loads"]["a"], count=1, times=times)
    assert (first["factor"], first["n"]) == (pytest.approx(peer, rel=tolerance), n)


@pytest.mark.parametrize(("values", "times"), [(ON_BEARINGS, 200), (LANTERN, 300)], ids=["offset-ring", "lantern-ring"])
@SLOW
def test_half_a_dome_in_calculix_has_no_factor_that_is_missed(values, times):
    """Fine bricks are up to 1 % weaker, since a solid ring shears, and these are up to 1 % stiffer than fine ones."""
    require_calculix()
    peer = Dome(values, shares=graded(12), around=16).buckling(values["loads"]["a"], count=3, times=times)
    assert factors(values | {"buckling": True}) == pytest.approx(peer, rel=0.01)


@pytest.mark.parametrize(
    ("values", "along", "around", "tolerance"),
    [(ON_BEARINGS, 14, 20, 0.012), (LANTERN, 12, 20, 0.006), (TOWER, 20, 32, 0.004), (SPIRE, 12, 24, 0.006)],
    ids=["offset-ring", "lantern-ring", "cooling-tower", "apex"],
)
@SLOW
def test_frequencies_meet_calculix(values, along, around, tolerance):
    """Fine bricks meet the tower and the cone within 0.05 %, and these are 0.3 % and 0.5 % stiffer.

    Fine bricks are 0.4 % from the lantern, and up to 1 % below the first dome. A solid ring is not rigid in its
    section, and that gap is halved if the shell and the ring are a quarter as thick.
    """
    require_calculix()
    peer = Dome(values, shares=graded(along), around=around).hertz(gravity=G, count=5)
    assert hertz(values | {"vibration": {"modes": 5}}) == pytest.approx(peer, rel=tolerance)


@SLOW
def test_a_dome_under_snow_on_one_side_buckles_as_in_calculix():
    """Half a solid has the symmetric modes. Fine bricks are 0.4 % weaker than the shell, and these make that up."""
    require_calculix()
    loads = [snow(-90, 90, 1)]
    (peer,) = Dome(ON_BEARINGS, shares=graded(20), around=24).buckling(loads, count=1, times=250)
    values = ON_BEARINGS | {"loads": {"a": loads}, "buckling": {"modes": 2}}
    assert factors(values) == pytest.approx([peer] * 2, rel=5e-3)


def solid_ring(loads, times):
    """The least factor of a ring 0.08 × 0.16 of radius 5. These bricks are up to 0.4 % stiffer than fine ones."""
    require_calculix()
    solid = LoneRing({"E": E, "nu": NU, "unit_weight": WEIGHT}, radius=5, width=0.08, depth=0.16, around=12)
    return solid.buckling(loads, count=1, times=times)


def slender_ring(strip, loads):
    """The same ring, with a square strip of shell at its centroid."""
    ring = {"joint": 1, "width": 0.08, "depth": 0.16} | offset(0, -strip / 2)
    return factors(dome([wall(strip, strip)], loads, rings=[ring], **ONE))


def test_a_ring_that_a_couple_turns_buckles_as_in_calculix():
    """Radial loads on opposite corners give it M alone, and their levers add 76 % to the factor."""
    corners = [(0.04 * side, 0.08 * side, side * 5 / (5 + 0.04 * side)) for side in (1, -1)]
    peer = solid_ring([(complex(5 + e, f), 1, radial) for e, f, radial in corners], 120)
    loads = [line(radial=radial, **offset(e, -0.002 - f)) for e, f, radial in corners]
    assert slender_ring(0.004, loads) == pytest.approx(peer, rel=5e-3)


@SLOW
def test_a_twisted_ring_buckles_as_in_calculix():
    """Its quarters are pushed down and up in turn. Without M, T or the shear, the factor is at least 13 % higher."""
    peer = solid_ring([(complex(5), 3, np.repeat([-1, 1], 6))], 5)
    strip = 0.016
    down = [{"type": "surface", "value": 2 / strip, "sector": [start, start + 90]} for start in (-45, 135)]
    assert slender_ring(strip, [*down, {"type": "surface", "value": -1 / strip}]) == pytest.approx(peer, rel=2e-3)
