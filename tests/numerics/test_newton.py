"""Newton's method and the load steps, on springs whose paths are known in closed form."""

import math

import numpy as np
import pytest

from shellcli.numerics.newton import NotFound, equilibrium, follow


class Springs:
    def __init__(self, force, stiffness, load):
        self.force, self.stiffness, self.load = force, stiffness, np.array(load, float)
        self.factorisations = 0

    def residual(self, state, factor):
        return factor * self.load - np.array(self.force(*state))

    def tangent(self, state):
        self.factorisations += 1
        matrix = np.array(self.stiffness(*state), float)
        return (lambda forces: np.linalg.solve(matrix, forces)) if np.linalg.eigvalsh(matrix)[0] > 0 else None

    def balanced(self, state, residual):
        return np.abs(residual).max() <= 1e-11 * np.abs(self.load).max()


def two_bar_truss(load):
    """Von Mises's shallow truss of unit rise: P = w (1 − w)(2 − w), which peaks at 2/√27."""
    return Springs(lambda w: [w * (1 - w) * (2 - w)], lambda w: [[2 - 6 * w + 3 * w * w]], [load])


def hardening(load):
    return Springs(lambda w: [w + w**3], lambda w: [[1 + 3 * w * w]], [load])


@pytest.mark.parametrize("bend", [None, 0.3])
@pytest.mark.parametrize("load", [0.39, 0.5, 1, 4, 6, 50, 1e4])
def test_a_snap_is_never_leapt(load, bend):
    path = follow(two_bar_truss(load), np.zeros(1), bend=bend)
    assert (path.complete, path.unstable) == (False, True)
    assert 0.997 < path.end.factor * load / (2 / math.sqrt(27)) <= 1


def test_a_bifurcation_ends_the_path_although_the_load_does_not_excite_it():
    """Energy u²/2 + (1 − u) v²/2 + v⁴/4: the straight path u = P loses stability at P = 1."""
    column = Springs(
        lambda u, v: [u - v * v / 2, (1 - u) * v + v**3], lambda u, v: [[1, -v], [-v, 1 - u + 3 * v * v]], [3, 0]
    )
    path = follow(column, np.zeros(2), bend=0.3)
    assert path.unstable
    assert 0.998 < 3 * path.end.factor < 1


def test_stops_are_met_exactly_and_states_between_them_are_interpolated():
    path = follow(hardening(10), np.zeros(1), [0.2, 1.0], bend=0.3)
    assert path.complete
    assert [path.guess(0.2)[0], path.guess(1.0)[0]] == pytest.approx([1, 2], rel=1e-10)
    assert path.guess(0.4875)[0] == pytest.approx(1.5, rel=2e-3)


def test_a_kink_is_not_taken_for_a_snap():
    """A stiff spring goes slack at w = 1 and leaves a soft one."""
    slackening = Springs(lambda w: [w + 99 * min(w, 1)], lambda w: [[100 if w < 1 else 1]], [150])
    assert follow(slackening, np.zeros(1)).end.state == pytest.approx([51])


def test_the_line_search_tames_a_step_that_overshoots():
    flat = Springs(lambda w: [math.atan(w)], lambda w: [[1 / (1 + w * w)]], [1])
    assert equilibrium(flat, np.array([30.0])) == pytest.approx([math.tan(1)])
    with pytest.raises(NotFound) as failure:
        equilibrium(flat, np.array([30.0]), search=False, iterations=4)
    assert not failure.value.unstable


def test_a_kept_factorisation_gives_the_same_answer_for_less():
    fresh, kept = hardening(10), hardening(10)
    assert equilibrium(kept, np.array([2.1]), reuse=0.3) == pytest.approx(equilibrium(fresh, np.array([2.1])))
    assert kept.factorisations == 1 < fresh.factorisations


def test_an_unstable_start_is_refused():
    with pytest.raises(NotFound, match="not positive definite"):
        follow(two_bar_truss(1), np.ones(1))
