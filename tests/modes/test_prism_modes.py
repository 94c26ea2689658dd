"""Buckling factors and frequencies of folded plates, and of roofs with inner diaphragms, columns or posts.

A simple span is solved on strips, and the others on cells.
"""

import math
import random
from itertools import pairwise

import numpy as np
import pytest
from scipy import linalg, optimize

import shellcli
from shellcli import NoSolution
from shellcli.mechanics.elasticity import PlaneStress
from shellcli.mechanics.modes import problems
from shellcli.mechanics.modes.shell import Membrane, Stress, Variation
from shellcli.mechanics.prism.beams import Beams
from shellcli.mechanics.prism.cell_modes import ON_CELLS, CellPrism
from shellcli.mechanics.prism.section import Piece, Prism
from tests import calculix
from tests.calculix_prisms import Roof
from tests.kinds.barrel_decks import roof
from tests.modes.support import G, assert_scales, factors, hertz

E, NU, WEIGHT, ALPHA = 3e7, 0.2, 25, 1e-5
OWN = {"type": "self_weight"}
SETTLED = 2e-3  # the change in an eigenvalue at which refinement stops: all that two meshes need agree to

WIDTH, THIN = 2, 0.02  # of the flat plate
D = E * THIN**3 / 12 / (1 - NU**2)
EULER = math.pi**2 * D / WIDTH**2  # a plate's critical force is k times this

RIDGE = [(0, 0), (2.5, 1.6), (5, 0)]
TROUGHS = [(0, 1.6), (2.5, 0), (5, 1.6), (7.5, 0), (10, 1.6)]


def folded(points, span, thickness, parts=None, **keys):
    """Its points are A, B, ... `parts` has further keys for some of the parts, by their numbers."""
    named = dict(zip("ABCDEFGH", map(list, points), strict=False))
    chain = [{"from": a, "to": b} | (parts or {}).get(n, {}) for n, (a, b) in enumerate(pairwise(named), 1)]
    return {
        "kind": "folded-plate",
        "material": {"E": E, "nu": NU, "unit_weight": WEIGHT, "alpha": ALPHA},
        "shell": {"span": span, "thickness": thickness},
        "points": named,
        "parts": chain,
        "loads": {"a": [OWN]},
    } | keys


def both(values):
    """The factors of case a, and then the frequencies."""
    result = shellcli.solve({"buckling": {"modes": 1}, "vibration": {"modes": 2}} | values)
    found = [row["factor"] for row in result.table("buckling", "a")]
    return np.array(found + [row["frequency"] for row in result.table("frequencies")])


def hinged_plate(cells, span, forces, held=None, inner=()):
    """k of the flat plate under even `forces` (Nx, Ns, Nxs), which like the `held` ones are in units of EULER."""
    hinges = np.array([[False, False, True, False]] * 2)
    plate = PlaneStress.isotropic(E=E, nu=NU), span, [Piece(WIDTH, 0.0, THIN)], hinges, Beams(*np.zeros((5, 2)))
    prism, method = (CellPrism(*plate, None, inner), ON_CELLS) if cells else (Prism(*plate), problems.BY_TERMS)

    def stress(values):
        return Stress(Variation(), lambda s, x: Membrane(*(np.full((len(s), len(x)), EULER * N) for N in values)))

    return problems.buckling(prism, stress(forces), held and stress(held), count=1, method=method).found[0].value


@pytest.mark.parametrize("cells", [False, True], ids=["strips", "cells"])
@pytest.mark.parametrize(
    ("span", "forces", "held", "k", "tolerance"),
    [
        (10, (-1, 0, 0), None, 4, 1e-5),
        (3, (-1, 0, 0), None, (2 / 1.5 + 1.5 / 2) ** 2, 1e-5),
        (2, (0, -1, 0), (-3, 0, 0), 1, 1e-5),
        (2, (0, 0, 1), None, 9.34, 3e-3),
    ],
    ids=["long", "two-half-waves", "held-and-scaled", "shear"],
)
def test_a_hinged_plate_under_an_even_stress_has_its_classical_k(cells, span, forces, held, k, tolerance):
    """Timoshenko and Gere (1961), chapter 9. Their k in shear is from a short series, and 0.2 % high."""
    assert hinged_plate(cells, span, forces, held) == pytest.approx(k, rel=tolerance)


def test_a_diaphragm_on_a_nodal_line_leaves_k_at_4_and_one_between_them_raises_it():
    assert hinged_plate(True, 6, (-1, 0, 0), inner=[2.0]) == pytest.approx(4, rel=1e-5)
    assert hinged_plate(True, 6, (-1, 0, 0), inner=[3.0]) == pytest.approx((2 / 1.5 + 1.5 / 2) ** 2, rel=1e-5)


def warmed_plate(cells, span, k):
    """Its edges cannot lengthen, so warming gives Nx = −k·EULER away from the ends. Edge loads give Ns = −EULER.

    Posts on one edge, with a beam on top, carry nothing, but have the plate solved on cells.
    """
    loads = [{"type": "edge_line", "horizontal": sign * EULER, "lines": [line]} for line, sign in ((1, 1), (2, -1))]
    loads.append({"type": "temperature", "value": k * EULER / (E * THIN * ALPHA), "on": "shell"})
    keys = {"supports": [{"lines": ["A", "B"], "hold": ["vertical", "axial"]}], "loads": {"a": loads}}
    keys["buckling"] = {"modes": 1}
    if not cells:
        return folded([(0, 0), (WIDTH, 0)], span, THIN, **keys)
    posts, beams = {2: {"posts": {"area": 0.01, "spacing": 2}}}, [{"lines": ["C"], "width": 0.3, "depth": 0.3}]
    return folded([(0, 0), (WIDTH, 0), (WIDTH, 1)], span, THIN, posts, beams=beams, **keys)


def navier_forces(span, x, s, *, warming, squeeze):
    """Nx, Ns and Nxs of `warmed_plate`, from u = Σ U cos kx sin qs and v = Σ V sin kx cos qs: (3, x, s).

    `warming` is E·t times the free strain, and `squeeze` the edge load. The displacements are times E·t/(1 − ν²).
    """
    k, q = np.arange(1, 400, 2)[:, None] * math.pi / span, np.arange(1, 100, 2) * math.pi / WIDTH
    free, shear, even = warming / (1 - NU), (1 - NU) / 2, 16 / (span * WIDTH * k * q)
    uu, uv, vv = k**2 + shear * q**2, (NU + shear) * k * q, q**2 + shear * k**2
    on_u, on_v = -k * free * even, -q * (free - squeeze) * even
    U, V = np.array([vv * on_u - uv * on_v, uu * on_v - uv * on_u]) / (uu * vv - uv**2)
    terms = -k * U - NU * q * V - free * even, -q * V - NU * k * U - (free - squeeze) * even
    Nx, Ns = (np.sin(k * x).T @ one @ np.sin(np.outer(q, s)) for one in terms)
    return np.array([Nx, Ns - squeeze, shear * np.cos(k * x).T @ (q * U + k * V) @ np.cos(np.outer(q, s))])


def navier_factor(span, warming):
    """Ritz's method with w = Σ W sin kx sin qs, on the forces of `navier_forces`."""
    x, s = (np.arange(400) + 0.5) * span / 400, (np.arange(100) + 0.5) * WIDTH / 100
    k, q = np.meshgrid(np.arange(1, 25) * math.pi / span, np.array([1, 3, 5]) * math.pi / WIDTH)
    kx, qs, k, q = np.outer(k, x), np.outer(q, s), k.reshape(-1, 1), q.reshape(-1, 1)
    w_x = ((k * np.cos(kx))[:, :, None] * np.sin(qs)[:, None]).reshape(len(k), -1)
    w_s = (np.sin(kx)[:, :, None] * (q * np.cos(qs))[:, None]).reshape(len(k), -1)

    def geometric(**loads):
        Nx, Ns, Nxs = navier_forces(span, x, s, **loads).reshape(3, -1)
        return 4 * ((Nx * w_x + Nxs * w_s) @ w_x.T + (Nxs * w_x + Ns * w_s) @ w_s.T) / Nx.size

    K = np.diag(D * (k**2 + q**2).ravel() ** 2) + geometric(warming=warming, squeeze=0)
    return 1 / linalg.eigvalsh(-geometric(warming=0, squeeze=EULER), K)[-1]


@pytest.mark.parametrize("cells", [False, True], ids=["strips", "cells"])
@pytest.mark.sampled
def test_warming_alone_buckles_a_long_plate_at_k_of_4(cells):
    """Within 1 %, which is the effect of the ends on a plate ten times as long as wide."""
    assert 0 < factors(warmed_plate(cells, 20, 3.96))[0] < 0.1
    with pytest.raises(NoSolution, match="case a: the imposed strain alone buckles"):
        shellcli.solve(warmed_plate(cells, 20, 4.04))


@pytest.mark.parametrize("cells", [True, False], ids=["cells", "strips"])
@pytest.mark.sampled
def test_warming_is_held_while_the_load_is_scaled(cells):
    """An endless plate has k − k²/4 = 0.75. The diaphragms pinch this one, which Navier's series takes in."""
    assert factors(warmed_plate(cells, 8, 3))[0] == pytest.approx(navier_factor(8, 3 * EULER), rel=SETTLED)


def plate_hertz(squares):
    """From k² + q², for the flat plate under its own weight."""
    return np.sqrt(D * G / (WEIGHT * THIN)) * np.sort(np.ravel(squares)) / (2 * math.pi)


@pytest.mark.parametrize("spans", [1, 2])
def test_a_hinged_plate_has_naviers_frequencies_and_over_two_spans_those_with_one_end_clamped_too(spans):
    """Lévy's solution for a clamped end facing a hinged one needs b·tan(k·L) = k·tanh(b·L), with b² = k² + 2q²."""
    span, orders = 3, range(1, 5)

    def clamped(m, q):
        def residual(k):
            b = math.sqrt(k**2 + 2 * q**2)
            return b * math.sin(k * span) - k * math.cos(k * span) * math.tanh(b * span)

        return optimize.brentq(residual, m * math.pi / span, (m + 0.5) * math.pi / span)

    waves = [(m, n * math.pi / WIDTH) for m in orders for n in orders]
    squares = [(m * math.pi / span) ** 2 + q**2 for m, q in waves], [clamped(m, q) ** 2 + q**2 for m, q in waves]
    values = folded([(0, 0), (WIDTH, 0)], [span] * spans, THIN, edge_support=["vertical"], vibration={"modes": 8})
    assert hertz(values) == pytest.approx(plate_hertz(squares[:spans])[:8], rel=1e-5)  # the modes are smooth


def test_a_beam_on_posts_sways_as_an_inverted_pendulum():
    """EI·k⁴ = λ·p/h, and EI·k⁴ = m·ω² with a third of the posts' mass, since they turn about their feet.

    The posts are so stiff that they take the load p, but for a short length at each end.
    """
    posts = {2: {"posts": {"area": 0.02, "spacing": 2, "E": 1000 * E}}}
    beams = [{"lines": ["C"], "width": 0.2, "depth": 0.3, "offset": {"horizontal": 0, "vertical": 0}}]
    supports = [{"lines": ["A", "B"], "hold": ["vertical", "horizontal", "rotation"]}]
    values = folded([(0, 0), (2, 0), (2, 3)], 12, 0.1, posts, beams=beams, supports=supports)
    factor, first, second = both(values | {"loads": {"a": [{"type": "beam_line", "value": 10}]}})
    stiffness, mass = E * 0.3 * 0.2**3 / 12 * (math.pi / 12) ** 4, WEIGHT * (0.06 + 0.01 * 3 / 3) / G
    assert factor == pytest.approx(stiffness * 3 / 10, rel=SETTLED)
    assert [first, second / 4] == pytest.approx([math.sqrt(stiffness / mass) / (2 * math.pi)] * 2, rel=1e-5)


def test_a_v_roof_buckles_as_in_calculix():
    """Its free edges buckle. These bricks are 0.5 % stiffer than fine ones.

    A solid fold is a little stiffer than its mid-surfaces, and a solid plate's shear is softer: up to 0.5 % in all.
    """
    calculix.require_calculix()
    values = folded(TROUGHS, 18, 0.1, buckling=True)
    assert factors(values) == pytest.approx(Roof(values, along=12, across=5).buckling(count=3, times=5), rel=0.01)


TWO_SPANS = folded(TROUGHS, [18, 12], 0.1)
ON_A_COLUMN = folded(RIDGE, 24, 0.08, edge_beam={"width": 0.3, "depth": 0.6}, columns=[{"beam": "A", "x": 9}])
NORTH_LIGHT = folded(
    [(0, 0.6), (0.5, 0), (5, 2.8), (5.4, 2.4), (6, 0.6), (6.5, 0), (11, 2.8), (11.4, 2.4)],
    15,
    0.08,
    {2: {"rise": 0.5}, 4: {"posts": {"area": 0.01, "spacing": 2.5, "unit_weight": 1e-6}}, 6: {"rise": 0.5}},
)


@pytest.mark.parametrize(
    ("values", "along", "across", "slides", "tolerance"),
    [(NORTH_LIGHT, 8, 6, 2, 0.006), (TWO_SPANS, (12, 8), 5, 1, 0.016), (ON_A_COLUMN, 16, 5, 1, 0.012)],
    ids=["posts", "two-spans", "column"],
)
@pytest.mark.sampled
def test_frequencies_on_cells_meet_calculix(values, along, across, slides, tolerance):
    """The tolerances are what solid folds add, and a solid beam's shear takes away; finer bricks change neither.

    The V's plates flap about their folds, which adds 1.3 % at this thickness.
    """
    calculix.require_calculix()
    peer = Roof(values, along=along, across=across).hertz(gravity=G, count=4, slides=slides)
    assert hertz(values | {"vibration": {"modes": 4}}) == pytest.approx(peer, rel=tolerance)


PROPPED_TROUGH = folded(
    [(0, 0.8), (2, 0), (4, 0.8)], 16, 0.06, edge_beam={"width": 0.15, "depth": 0.25}, columns=[{"beam": "A", "x": 6}]
)


@pytest.mark.parametrize(
    ("values", "along", "tolerance"),
    [(folded(TROUGHS[:3], [9, 6], 0.1), (9, 6), 0.01), (PROPPED_TROUGH, 16, 0.02)],
    ids=["two-spans", "column"],
)
@pytest.mark.sampled
def test_factors_on_cells_meet_calculix(values, along, tolerance):
    """The trough twists as a whole. Bricks of any size are 1.7 % stiffer, and the column adds 73 %."""
    calculix.require_calculix()
    peer = Roof(values, along=along, across=6).buckling(count=2, times=20)
    assert factors(values | {"buckling": {"modes": 2}}) == pytest.approx(peer, rel=tolerance)


@pytest.mark.parametrize("span", [12, [12, 9]], ids=["strips", "cells"])
@pytest.mark.sampled
def test_a_barrel_as_one_arc_has_the_barrels_modes(span):
    half, beam = math.radians(35), {"width": 0.2, "depth": 0.8}
    shell = {"span": span, "radius": 5, "half_angle": 35, "thickness": 0.08}
    arc = folded([(0, 0), (10 * math.sin(half), 0)], span, 0.08, {1: {"rise": 5 - 5 * math.cos(half)}}, edge_beam=beam)
    assert both(arc) == pytest.approx(both(roof(shell=shell, edge_beam=beam, loads={"a": [OWN]})), rel=SETTLED)


@pytest.mark.parametrize("kind", ["folded-plate", "barrel"])
@pytest.mark.sampled
def test_a_load_too_small_to_matter_leaves_the_factor_though_it_spoils_the_symmetry(kind):
    """Under suction the deep beams topple, which every term of their geometric stiffness affects.

    The strips take only half of a symmetric span. The small shrinkage has a barrel's forces found on cells.
    """
    half, beam = math.radians(35), {"width": 0.15, "depth": 1.8}
    values = folded([(0, 0), (10 * math.sin(half), 0)], 24, 0.08, {1: {"rise": 5 - 5 * math.cos(half)}}, edge_beam=beam)
    even = [{"type": "pressure", "value": -2}]
    if kind == "barrel":
        values = roof(shell={"span": 24, "radius": 5, "half_angle": 35, "thickness": 0.08}, edge_beam=beam)
        even.append({"type": "shrinkage", "value": 1e-12})
    uneven = [*even, {"type": "surface", "value": 1e-7, "x": [0, 6]}]
    first, second = (factors(values | {"loads": {"a": loads}, "buckling": {"modes": 1}}) for loads in (even, uneven))
    assert first == pytest.approx(second, rel=SETTLED)


def test_two_equal_spans_have_the_frequencies_of_one_and_none_lower():
    one, two = (hertz(folded(RIDGE, [12] * n, 0.1, vibration={"modes": 4 * n})) for n in (1, 2))
    assert two[0] == pytest.approx(one[0], rel=1e-4)  # the strips and the cells both follow a sine closely
    assert [two[np.abs(two - each).argmin()] for each in one] == pytest.approx(one, rel=1e-4)


def on_a_column(*stiffness):
    """A butterfly, with a rigid column if its stiffness is None, and with no column if none is given."""
    columns = [{"beam": "B", "x": 5} | ({"stiffness": one} if one else {}) for one in stiffness]
    beams = [{"lines": ["B"], "width": 0.3, "depth": 0.5}]
    return both(folded([(0, 0.5), (2, 0), (4.5, 0.5)], 14, 0.12, beams=beams, columns=columns))


@pytest.mark.parametrize(("stiffness", "limit"), [(1e-3, ()), (1e11, (None,))], ids=["soft", "stiff"])
@pytest.mark.sampled
def test_a_soft_column_is_none_and_a_stiff_one_is_rigid(stiffness, limit):
    """With no column the roof is solved on strips, so the first case sets the cells against them too."""
    expected = on_a_column(*limit)
    assert on_a_column(stiffness) == pytest.approx(expected, rel=SETTLED)
    assert on_a_column(1e4) != pytest.approx(expected, rel=0.02)


def random_roof(seed, *, scale=1.0, flip_x=False, flip_y=False):
    """A lopsided roof with uneven loads. By turns it has two spans, posts, a column, or none of these."""
    draw = random.Random(seed)
    spans = [round(draw.uniform(6, 9), 1) for _ in range(1 + (seed % 4 == 0))]
    points = [(0, 0), (draw.uniform(1.5, 2.5), draw.uniform(1, 1.6)), (draw.uniform(3, 4), draw.uniform(-0.3, 0.3))]
    parts = [{"rise": draw.choice([0, 0.15, -0.1])}, {"thickness": draw.uniform(0.08, 0.12)}]
    if seed % 4 == 1:
        parts[1] = {"posts": {"area": 0.02, "spacing": 1.5}}
    snow, column = sorted(step * sum(spans) / 5 for step in draw.sample(range(6), 2)), draw.uniform(0.3, 0.7) * spans[0]
    if flip_x:
        spans, snow, column = spans[::-1], [max(sum(spans) - x, 0) for x in snow[::-1]], sum(spans) - column
    if flip_y:
        points, parts = [(-y, z) for y, z in points[::-1]], parts[::-1]
    bare, beam, sheet, toward = ("C", "A", 2, -1) if flip_y else ("A", "C", 1, 1)
    loads = [
        {"type": "surface", "value": 2.5 * scale},
        {"type": "plan", "value": 1.5 * scale, "parts": [sheet], "x": snow},
        {"type": "pressure", "value": 0.5 * scale, "parts": [sheet]},
        {"type": "beam_line", "value": scale},
        {"type": "edge_line", "value": scale, "horizontal": 0.5 * toward * scale, "lines": [bare]},
    ]
    keys = {"beams": [{"lines": [beam], "width": 0.2, "depth": 0.5}], "loads": {"a": loads}}
    keys |= {"buckling": {"modes": 1}, "vibration": {"modes": 2}}
    keys["columns"] = [{"beam": beam, "x": column, "stiffness": 2e5}] * (seed % 4 == 2)
    return folded(points, spans, 0.1, dict(enumerate(parts, 1)), **keys)


@pytest.mark.parametrize("seed", [1, 0, 2, 3])
@pytest.mark.sampled
def test_factors_go_inversely_with_the_load_and_are_the_same_in_other_units(seed):
    assert_scales(random_roof(seed), random_roof(seed, scale=7.0), 7)


@pytest.mark.parametrize("seed", [5, 4, 6, 7])
@pytest.mark.sampled
def test_a_mirror_image_has_the_same_modes(seed):
    """Both ways at once, or either: the loads are the mass too."""
    flips = {"flip_x": seed != 5, "flip_y": seed != 4}
    ours, mirrored = (
        both(random_roof(seed, **one) | {"vibration": {"modes": 2, "mass": {"a": 1}}}) for one in ({}, flips)
    )
    assert ours == pytest.approx(mirrored, rel=SETTLED)


@pytest.mark.parametrize("seed", [9, 8, 10, 11])
@pytest.mark.sampled
def test_the_mass_is_the_reactions_over_g_and_other_loads_give_none(seed):
    line = {"type": "beam_line", "value": 3, "x": [1, 4]}
    weights = [OWN, line, {"type": "edge_line", "value": 2, "lines": ["A"], "x": [4, 6]}]
    others = [{"type": "beam_line", "horizontal": 2}, {"type": "edge_line", "horizontal": -1, "lines": ["A"]}]
    others += [{"type": "temperature", "value": 10}, {"type": "shrinkage", "value": 2e-4, "on": "beams"}]
    values = random_roof(seed) | {"loads": {"a": weights, "b": others}, "buckling": False}
    alone, together = (
        shellcli.solve(values | {"vibration": {"modes": 1, "mass": mass}}) for mass in ({"a": 1}, {"a": 1, "b": 1})
    )
    reactions = sum(row["Rz"] for row in alone.table("reactions", "a") if row["support"] != "total")
    assert alone.summary["mass"] * G == pytest.approx(reactions)
    for name in ("mass", "frequency_1"):
        assert together.summary[name] == pytest.approx(alone.summary[name], rel=1e-5)


def test_a_beam_with_no_mass_that_only_posts_reach_is_the_limit_of_a_light_one():
    """Nothing holds it along the span, and nothing weighs on that slide."""
    values = folded(RIDGE, 8, 0.1, {2: {"posts": {"area": 0.02, "spacing": 1.5}}})
    values |= {"beams": [{"lines": ["C"], "width": 0.2, "depth": 0.5}], "vibration": {"modes": 2, "mass": {"a": 1}}}
    sheet, light = {"type": "surface", "value": 2.5}, {"type": "beam_line", "value": 1e-6}
    assert hertz(values | {"loads": {"a": [sheet]}}) == pytest.approx(hertz(values | {"loads": {"a": [sheet, light]}}))


def test_a_line_load_on_part_of_the_span_is_a_mass_where_it_acts():
    """By Rayleigh's quotient, a small mass m lowers ω² by the share ∫ m·w² / ∫ m₀·w² of the mode.

    The plate is cut along its middle to take the load. Its first mode is sin(πx/3) there, over both spans.
    """
    added = {"type": "edge_line", "value": 1e-4, "lines": ["B"], "x": [0.5, 1.5]}
    values = folded([(0, 0), (WIDTH / 2, 0), (WIDTH, 0)], [3, 3], THIN, edge_support=["vertical"])
    (found,) = hertz(values | {"loads": {"a": [OWN, added]}, "vibration": {"modes": 1, "mass": {"a": 1}}})
    (bare,) = plate_hertz((math.pi / 3) ** 2 + (math.pi / WIDTH) ** 2)
    share = 1e-4 * (0.5 + 3 * math.sin(math.pi / 3) / (4 * math.pi)) / (WEIGHT * THIN * 6 * WIDTH / 4)
    assert (bare / found) ** 2 - 1 == pytest.approx(share, rel=2e-3)  # terms of second order are left out


@pytest.mark.parametrize("span", [10, [10, 7]], ids=["strips", "cells"])
@pytest.mark.sampled
def test_an_inner_bay_has_the_modes_of_one_bay_between_mirrors_wherever_the_row_is_cut(span):
    """A mode that is symmetric about the valleys neither sways nor turns there."""
    asked = {"buckling": {"modes": 2}, "vibration": {"modes": 5}}
    inner, from_ridges = (both(folded(cut, span, 0.1, repeat="inner", **asked)) for cut in (RIDGE, TROUGHS[:3]))
    assert inner == pytest.approx(from_ridges, rel=SETTLED)
    (symmetric,) = hertz(folded(RIDGE, span, 0.1, edge_support=["horizontal", "rotation"], vibration={"modes": 1}))
    assert np.abs(inner[2:] / symmetric - 1).min() < SETTLED


TRAPEZOID = [(0, -0.9), (0, 0), (2.6, 1.5), (5.6, 1.5), (8.2, 0), (8.2, -0.9)]


@pytest.mark.parametrize(
    "values",
    [
        folded(RIDGE, 24, 0.08, repeat="inner"),
        folded(TROUGHS[:3], 18, 0.1),
        folded([(0, 0), (1, 0.64), *RIDGE[1:]], 18, 0.1),
        folded(TRAPEZOID, 28, 0.06),
    ],
    ids=["inner-v", "free-edges", "cut-in-two", "trapezoid"],
)
@pytest.mark.sampled
def test_the_estimate_is_near_the_factor_where_a_plate_buckles_between_its_folds(values):
    """It takes the forces at mid-span as constant along the span."""
    summary = shellcli.solve(values | {"buckling": {"modes": 1}}).cases["a"].summary
    assert 0.75 < summary["buckling_estimate"] / summary["buckling_factor"] < 1.1
