"""Sanders's strains and Hooke's law, on displacements whose strains are known."""

import numpy as np
import pytest

from shellcli.mechanics.elasticity import PlaneStress
from shellcli.mechanics.sanders import Displacement, Geometry, Strains, curvatures, rotations, strains

# Meridians by their length x: the radius, the height, and the curvature 1/Rx.
MERIDIANS = {
    "plate": (lambda x: 1 + x, lambda x: 0 * x, 0.0),
    "cylinder": (lambda x: 2 + 0 * x, lambda x: x, 0.0),
    "cone": (lambda x: 2 + 0.6 * x, lambda x: 0.8 * x, 0.0),
    "sphere": (lambda x: 3 * np.sin(x / 3), lambda x: -3 * np.cos(x / 3), 1 / 3),
    "torus": (lambda x: 4 + 2 * np.sin(x / 2), lambda x: -2 * np.cos(x / 2), 1 / 2),
}
X, THETA, STEP = 1.3, 0.7, 1e-3


def slopes(shape, x):
    return [np.imag(function(x + 1e-20j)) / 1e-20 for function in MERIDIANS[shape][:2]]


def frame(shape, x, theta):
    """The point, and the directions of u, v and w there."""
    (radius, height, _), (dr, dz) = MERIDIANS[shape], slopes(shape, x)
    out, around, up = np.array([[np.cos(theta), np.sin(theta), 0], [-np.sin(theta), np.cos(theta), 0], [0, 0, 1]])
    return radius(x) * out + height(x) * up, np.array([dr * out + dz * up, around, dz * out - dr * up])


def deformed(shape, movement):
    """The Displacement and the Geometry at one point, by differences, of a movement that is given in space."""
    grid = np.empty((3, 3, 3))
    for i, j in np.ndindex(3, 3):
        point, directions = frame(shape, X + (i - 1) * STEP, THETA + (j - 1) * STEP)
        grid[:, i, j] = directions @ movement(point)
    r, (dr, dz) = MERIDIANS[shape][0](X), slopes(shape, X)
    first, second, dx, ds = np.array([-0.5, 0, 0.5]), np.array([1, -2, 1]), STEP, r * STEP
    (u, v, w), by_x, by_s = grid[:, 1, 1], grid[:, :, 1] @ first / dx, grid[:, 1] @ first / ds
    displacement = Displacement(
        u=u, u_x=by_x[0], u_s=by_s[0],
        v=v, v_x=by_x[1], v_s=by_s[1],
        w=w, w_x=by_x[2], w_s=by_s[2],
        w_xx=grid[2, :, 1] @ second / dx**2, w_xs=first @ grid[2] @ first / (dx * ds), w_ss=grid[2, 1] @ second / ds**2,
    )  # fmt: skip
    return displacement, Geometry(kx=MERIDIANS[shape][2], ks=dz / r, spread=dr / r)


@pytest.mark.parametrize("shape", MERIDIANS)
@pytest.mark.parametrize("seed", range(3))
def test_rigid_movement_turns_the_shell_and_does_not_strain_it(shape, seed):
    shift, turn = np.random.default_rng(seed).uniform(-1, 1, (2, 3))
    d, at = deformed(shape, lambda point: shift + np.cross(turn, point))
    assert [*strains(d, at), *curvatures(d, at)] == pytest.approx([0] * 6, abs=1e-5)  # the differences' own error
    along_x, along_s, normal = frame(shape, X, THETA)[1]
    tilt = np.cross(turn, normal)
    expected = tilt @ along_x, tilt @ along_s, np.cross(turn, along_x) @ along_s
    assert rotations(d, at) == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize("shape", MERIDIANS)
def test_swelling_stretches_the_shell_evenly_and_turns_no_normal(shape):
    d, at = deformed(shape, lambda point: 0.5 * point)
    assert [*strains(d, at), *curvatures(d, at)] == pytest.approx([0.5, 0.5, 0, 0, 0, 0], abs=1e-5)


def test_plate_bent_into_a_bowl_has_its_outer_face_stretched():
    """The plate's w points down, so w = −r²/2 lifts its rim, and stretches the face that w points out of."""
    d, at = deformed("plate", lambda point: np.array([0, 0, point @ point / 2]))
    assert curvatures(d, at) == pytest.approx([1, 1, 0], abs=1e-5)
    M = PlaneStress.isotropic(E=12.0, nu=0.25).moments(curvatures(d, at), 1.0)
    assert list(M) == pytest.approx([-1 / 0.75, -1 / 0.75, 0], abs=1e-4)  # D(1 + ν), with the inner face pressed


def test_orthotropic_wall_pulled_along_x_alone():
    N = PlaneStress.orthotropic(Ex=200.0, Es=50.0, G=30.0, nu=0.3).forces(Strains(x=1.0, s=-0.3, xs=2.0), 0.1)
    assert list(N) == pytest.approx([20.0, 0.0, 6.0])
