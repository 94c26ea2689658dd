"""The terms of a net's energy, and the minimiser on a term of the caller's own."""

from dataclasses import dataclass

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from shellcli.mechanics.net.axial import Densities, Springs
from shellcli.mechanics.net.bending import Bending, beam_axes
from shellcli.mechanics.net.energy import Freedoms, Potential, Response
from shellcli.mechanics.net.minimise import minimise
from shellcli.numerics.newton import NotFound

ENDS = np.array([[0, 1], [1, 2], [2, 0]])
NODES = np.array([[0.0, 0, 0], [2, 0.5, 0.3], [0, 0, 3]])
CHORDS = NODES[ENDS[:, 1]] - NODES[ENDS[:, 0]]
BENDING = Bending(np.hstack([ENDS, ENDS + 3]), CHORDS, np.array([[3.0, 5, 8]] * 3))
SPRINGS = Springs(ENDS, CHORDS, np.array([10.0, 20, 30]), np.array([1.2, 5, 4.5]), np.array([True, True, False]))
FREE = Freedoms.of(np.zeros((6, 3), dtype=bool))


@pytest.mark.parametrize("size", [1e-3, 0.3])
@pytest.mark.parametrize(
    ("term", "smoothing"),
    [(SPRINGS, 0.0), (SPRINGS, 0.5), (Densities(ENDS, CHORDS, np.array([1.0, -2, 3])), 0.0), (BENDING, 0.0)],
    ids=["springs", "smoothed", "densities", "bending"],
)
def test_forces_and_tangent_are_derivatives_of_the_energy(term, smoothing, size):
    potential = Potential([term], np.zeros((6, 3)), FREE)
    u, h = size * np.random.default_rng(1).normal(size=(6, 3)), 1e-5
    here = potential.at(u, smoothing)
    pairs = [[potential.at(u + s * unit.reshape(6, 3), smoothing) for s in (h, -h)] for unit in np.eye(18)]

    assert here.gradient == pytest.approx([(a.energy - b.energy) / (2 * h) for a, b in pairs], abs=1e-7)
    assert here.tangent() == pytest.approx(np.array([(a.gradient - b.gradient) / (2 * h) for a, b in pairs]), abs=1e-6)


def test_a_rigid_turn_leaves_the_moments_of_a_bent_frame_as_they_are():
    u = 0.1 * np.random.default_rng(2).normal(size=(6, 3))
    turn = Rotation.from_rotvec([0.9, -1.3, 0.6])
    turned = np.vstack([turn.apply(NODES + u[:3]) - NODES, (turn * Rotation.from_rotvec(u[3:])).as_rotvec()])

    assert np.abs(BENDING.moments(u)).min() > 1e-3
    assert BENDING.moments(turned) == pytest.approx(BENDING.moments(u), abs=1e-12)


def test_beam_axes():
    level, up, down = beam_axes(np.array([[0.0, 2, 0], [0, 0, 3], [0, 0, -3]]))

    assert level.tolist() == [[0, 1, 0], [-1, 0, 0], [0, 0, 1]]
    assert up.tolist() == [[0, 0, 1], [0, -1, 0], [1, 0, 0]]
    assert down.tolist() == [[0, 0, -1], [0, 1, 0], [1, 0, 0]]


@dataclass
class Quartic:
    """The energy Σ u⁴/4 of one point, which has no stiffness at the start."""

    points = np.array([[0]])

    def respond(self, u, smoothing):
        return Response(float((u**4).sum() / 4), u[None] ** 3, lambda: np.diag(3 * u[0] ** 2)[None])


def test_own_term_with_tied_coordinates():
    """With uy = −ux = −t and uz held, 2 t³ = 20 − 4."""
    freedoms = Freedoms(np.array([[0, 0, -1]]), np.array([[1.0, -1, 1]]))
    found = minimise(Potential([Quartic()], np.array([[20.0, 4, 7]]), freedoms), np.zeros((1, 3)), length=1.0)

    assert found.u[0] == pytest.approx([2, -2, 0])
    assert found.excess[0, 2] == -7


def test_no_state_is_returned_out_of_balance():
    potential = Potential([Quartic()], np.array([[20.0, 4, 7]]), Freedoms.of(np.zeros((1, 3), dtype=bool)))
    with pytest.raises(NotFound):
        minimise(potential, np.zeros((1, 3)), length=1.0, iterations=2)
