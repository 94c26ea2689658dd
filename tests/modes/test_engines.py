"""The strips on shapes that no kind has yet: flat plates, folded ones, and a curved meridian."""

import math

import numpy as np
import pytest

from shellcli.mechanics.elasticity import PlaneStress
from shellcli.mechanics.modes import problems
from shellcli.mechanics.modes.shell import Mass, Membrane, Stress, Variation
from shellcli.mechanics.prism.beams import Beams
from shellcli.mechanics.prism.section import Piece, Prism
from shellcli.mechanics.revolution.curves import Arc
from shellcli.mechanics.revolution.joints import HELD, Support
from shellcli.mechanics.revolution.meridian import Meridian, Segment
from shellcli.mechanics.revolution.modes import Revolved
from shellcli.mechanics.revolution.structure import Structure

E, NU, T = 2e8, 0.3, 0.002
D, STEEL, EVEN = E * T**3 / 12 / (1 - NU**2), PlaneStress.isotropic(E=E, nu=NU), Variation(harmonics=[0])
HINGED, CLAMPED, FREE = [0, 0, 1, 0], [0, 0, 1, 1], [0, 0, 0, 0]


def plates(directions, held, span):
    pieces = [Piece(1.0, direction, T) for direction in directions]
    return Prism(STEEL, span, pieces, np.array(held, dtype=bool), Beams(*np.zeros((5, len(held)))))


def k_of(prism, forces, variation=EVEN):
    """The buckling coefficient of plates 1 wide."""
    modes = problems.buckling(prism, Stress(variation, lambda s, x: Membrane(*forces)), None, count=1)
    return modes.found[0].value / (math.pi**2 * D)


@pytest.mark.parametrize(("edge", "span", "k"), [(HINGED, 3, 4.0), (HINGED, 15, 4.0), (CLAMPED, 1.98, 6.97)])
def test_a_flat_plate_in_compression(edge, span, k):
    """Timoshenko and Gere (1961), 9.2 and 9.4."""
    assert k_of(plates([0], [edge, edge], span), (-1, 0, 0)) == pytest.approx(k, rel=1e-3)


def test_a_square_plate_in_shear_which_couples_the_terms():
    """Stein and Neff (1947) give 9.35 from ten terms; a converged series gives 9.325."""
    assert k_of(plates([0], [HINGED, HINGED], 1), (0, 0, 1), Variation()) == pytest.approx(9.325, rel=1e-3)


def test_the_walls_of_a_square_box_hinge_each_other():
    box = plates(-np.arange(4) * math.pi / 2, [FREE] * 4, 3)
    assert k_of(box, (-1, 0, 0)) == pytest.approx(4.0, rel=1e-3)


def sphere(opening, supports=()):
    """Of radius 1, with a small hole at each pole."""
    r = math.sin(opening)
    segment = Segment(Arc.of_sphere(radii=(r, r), dz=2 * math.cos(opening)), (T, T))
    return Revolved(Structure(STEEL, Meridian(r, [segment]), dict.fromkeys(supports, Support(HELD["clamped"]))))


def test_a_sphere_under_pressure():
    """Zoelly's (1915) pressure. The holes' rims are clamped, or they would buckle first."""
    held = sphere(0.3, supports=(0, 1))
    modes = problems.buckling(held, Stress(EVEN, lambda s, _: Membrane(-0.5, -0.5, 0.0, -1.0)), None, count=1)
    assert modes.found[0].value == pytest.approx(2 * E * T**2 / math.sqrt(3 * (1 - NU**2)), rel=3e-3)


def test_a_free_sphere_vibrates_as_lambs():
    """Lamb (1882), the lower branch at degree 2, which n = 0, 1 and 2 share. Its six rigid motions are no modes."""
    modes = problems.vibration(sphere(0.004), Mass(EVEN, lambda s, _: np.full((len(s), 1), T)), count=3)
    lower = np.roots([1, -(7 + 3 * NU), 4 * (1 - NU**2)]).min()
    assert [mode.value for mode in modes.found] == pytest.approx([lower * E / (1 - NU**2)] * 3, rel=1e-3)
    assert {mode.shape.leading_order for mode in modes.found} == {0, 1, 2}
