"""Line elements on a cantilever, whose deflection, buckling load and frequency are known, with no shell in sight."""

import numpy as np
import pytest
from scipy.linalg import eigh

from shellcli.numerics.line_elements.assembly import Form, joined, load_vectors
from shellcli.numerics.line_elements.mesh import graded
from shellcli.numerics.line_elements.shapes import LineElements
from shellcli.numerics.line_elements.solving import Nodes, solve

LENGTH, EI, MASS = 3.0, 7.0, 2.0


def beam(degree=12):
    return LineElements(np.array([0.0, 0.5, 1.7, LENGTH]), orders=(2,), degree=degree)


def form(elements, derivative, factor):
    return Form.of([elements.points.shapes[0][derivative]], np.array([[factor]]), elements.points.weights)


def lowest_eigenvalue(elements, derivative, factor):
    K, other = (joined(form(elements, *one).matrices(), elements.at_node) for one in ((2, EI), (derivative, factor)))
    return 1 / eigh(other[2:, 2:], K[2:, 2:], eigvals_only=True)[-1]


@pytest.mark.parametrize("elements", [beam(), LineElements(np.linspace(0, LENGTH, 130), (2,))], ids=["full", "sparse"])
def test_tip_deflection_under_a_load_that_stops_inside_an_element(elements):
    reach, nodes = 1.1, Nodes.free(len(elements.nodes), 2)
    nodes.held[0] = True
    points = elements.points_between(np.array([reach]))
    loads = load_vectors(points, [points.shapes[0][0]], 5.0 * (points.s < reach)[None])
    w, slope = solve(form(elements, 2, EI), loads, nodes)[-1, 2:4]
    assert (w, slope) == pytest.approx([5 * reach**3 * (4 * LENGTH - reach) / (24 * EI), 5 * reach**3 / (6 * EI)])


def test_euler_s_load_from_the_geometric_stiffness():
    assert lowest_eigenvalue(beam(), 1, 1.0) == pytest.approx(np.pi**2 * EI / (2 * LENGTH) ** 2, rel=1e-10)


def test_lowest_frequency_from_the_mass():
    root = 1.8751040687119611  # of cos·cosh = −1
    assert lowest_eigenvalue(beam(), 0, MASS) == pytest.approx(root**4 * EI / (MASS * LENGTH**4), rel=1e-10)


def test_each_degree_gains_more_than_a_digit():
    errors = [lowest_eigenvalue(beam(degree), 1, 1.0) * 4 * LENGTH**2 / (np.pi**2 * EI) - 1 for degree in (3, 4, 5)]
    assert 0 < errors[2] < errors[1] / 10 < errors[0] / 100


def test_lowered_form_is_that_of_the_lower_degree():
    lowered = form(beam(), 2, EI).lowered(beam().unknowns(5))
    assert lowered.matrices() == pytest.approx(form(beam(5), 2, EI).matrices(), abs=1e-9)


def test_graded_mesh_keeps_its_foci_and_grows_away_from_them():
    foci = np.array([0.0, 4.0, 10.0])
    nodes = graded(foci, 0.01)
    distance = np.abs(nodes[:, None] - foci).min(axis=1)
    assert set(foci) <= set(nodes) and len(nodes) < 50
    assert (np.diff(nodes) <= 0.01 + np.minimum(distance[:-1], distance[1:]) + 1e-9).all()
