"""One harmonic by least energy, on line elements along the generator. The change from a lower degree is its error."""

from collections.abc import Callable, Sequence
from typing import Any, Protocol

import numpy as np

from shellcli.errors import NoSolution
from shellcli.kinds.tube.model.loading import Loading
from shellcli.kinds.tube.model.wall import Fields, Harmonic, Wall
from shellcli.numerics.arrays import ComplexArray, FloatArray
from shellcli.numerics.line_elements.assembly import Form, load_vectors
from shellcli.numerics.line_elements.shapes import LineElements, Shapes
from shellcli.numerics.line_elements.solving import LostInRounding, solve

LOWER_DEGREE = 10


class Energy(Protocol):
    """A theory, for harmonic n of a wall."""

    wall: Wall
    n: int

    @property
    def floating(self) -> bool:
        """Whether `freedoms` pins a rigid motion, whose mean is then taken out."""

    def displacements(self, r: FloatArray, shapes: Shapes) -> Sequence[FloatArray]:
        """u, v and w."""

    def strains(self, r: FloatArray, shapes: Shapes) -> Sequence[FloatArray]:
        """Those that store energy."""

    def stiffness(self, t: FloatArray) -> FloatArray:
        """(..., strains, strains)."""

    def freedoms(self, end: int) -> FloatArray:
        """The motions allowed to the node at an end, as columns."""

    def fields(self, s: FloatArray, moved: ComplexArray, stresses: ComplexArray, slope: Callable[[Any], Any]) -> Fields:
        """From the displacements and stiffness·strains at s. `slope` differentiates along s."""


def minimise(energy: Energy, loading: Loading, elements: LineElements) -> Harmonic:
    wall, points = energy.wall, elements.points
    r = wall.r(points.s)
    strains = energy.strains(r[..., None], points.shapes)
    stiffness = Form.of(strains, energy.stiffness(wall.t(points.s)), points.weights * r)
    loads = _loads(energy, loading, elements)
    fine, coarse = (
        _fields(energy, elements, stiffness.lowered(unknowns), loads[:, :unknowns])
        for unknowns in map(elements.unknowns, (elements.degree, LOWER_DEGREE))
    )
    change = elements.interpolate(fine - coarse)
    return Harmonic(energy.n, elements.interpolate(fine), error=lambda s: np.abs(change(s)))


def _loads(energy: Energy, loading: Loading, elements: LineElements) -> FloatArray:
    """(elements, unknowns, real and imaginary part)."""
    points = elements.points_between(loading.kinks)
    r = energy.wall.r(points.s)
    loads = load_vectors(points, energy.displacements(r[..., None], points.shapes), r * loading.at(energy.n, points.s))
    if axial := loading.on_end(energy.n):  # only `exact` comes here with n = 0: its nodes begin with u, v and w
        wall, second_end = energy.wall, slice(elements.at_node, elements.at_node + 3)
        loads[-1, second_end] -= axial * wall.radii[1] * np.array([wall.c, 0, -wall.a])
    return np.stack([loads.real, loads.imag], axis=-1)


def _fields(energy: Energy, elements: LineElements, stiffness: Form, loads: FloatArray) -> ComplexArray:
    """At the Gauss points: (FIELDS, elements, points)."""
    wall, n, (s, weights, shapes, _) = energy.wall, energy.n, elements.points
    try:
        answer = solve(stiffness, loads, [energy.freedoms(end) for end in (0, 1)])
    except LostInRounding:
        raise NoSolution(
            f"harmonic {n} is lost in rounding: the wall bends too easily beside its stiffness in stretching; "
            "check its thickness and length, or hold an end"
        ) from None
    unit_movements = np.stack(energy.displacements(wall.r(s)[..., None], shapes))
    moved = _complex(unit_movements[..., : answer.shape[1]] @ answer)
    if energy.floating:
        moved -= np.tensordot(wall.mean_motion(n, s, weights, moved), wall.loose_shapes(n, s), 1)
    stresses = np.moveaxis(_complex(stiffness.response @ answer).reshape(*s.shape, -1), -1, 0)
    return np.array(energy.fields(s, moved, stresses, elements.slope))


def _complex(parts: FloatArray) -> ComplexArray:
    return parts[..., 0] + 1j * parts[..., 1]
