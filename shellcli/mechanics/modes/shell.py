"""What an engine tells of its shell, and of the stresses and the mass in it.

A place on the shell is a distance s along the line and a place across it: x along a span, or an angle round an axis.
"""

from collections.abc import Callable, Collection, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

import numpy as np

from shellcli.mechanics.elasticity import PlaneStress
from shellcli.mechanics.sanders import Displacement, Geometry
from shellcli.numerics.arrays import BoolArray, FloatArray
from shellcli.numerics.line_elements.shapes import Shapes

if TYPE_CHECKING:
    from shellcli.numerics.line_elements.series import Part


class Terms(NamedTuple):
    """Some terms of the series across the line. w goes as cos(rate·place − phase), which is their wave 0."""

    orders: FloatArray  # m or n
    rates: FloatArray
    phases: FloatArray
    norms: FloatArray  # the integral of a wave squared
    stand_in: BoolArray  # it stands for many higher terms, and has no waves of its own: see `prism.ribs`

    def waves(self, places: FloatArray) -> FloatArray:
        """(2, terms, places)."""
        turn = np.outer(self.rates, places) - self.phases[:, None]
        return np.array([np.cos(turn), np.sin(turn)]) * ~self.stand_in[:, None]

    def some(self, which: Any) -> "Terms":
        return Terms(*(values[which] for values in self))


class Skin(NamedTuple):
    """The shell at places s."""

    geometry: Geometry
    thickness: FloatArray
    width: FloatArray  # the length of a unit step across: 1 along a span, and the radius round an axis


class Variation(NamedTuple):
    """How a stress or a mass varies, which decides where it is sampled and which terms it couples."""

    kinks: Collection[float] = ()  # s at which it is not smooth
    steps: Collection[float] = ()  # places across at which it is not
    harmonics: Collection[int] | None = None  # all that it has across, if they are known
    mirror: float | None = None  # a place across about which it is symmetric

    @property
    def uniform(self) -> bool:
        return self.harmonics is not None and not any(self.harmonics)


class Membrane(NamedTuple):
    """The state before buckling. Each broadcasts to (s, places)."""

    Nx: Any
    Ns: Any
    Nxs: Any
    pressure: Any = 0.0  # outward: the loads that stay normal to the wall
    liquid: Sequence[Any] = (0.0, 0.0, 0.0)  # its unit weight where it wets, times the upward unit vector


class Members(Protocol):
    """The stresses or the masses of beams, ribs and rings."""

    def parts(self, strips: Any) -> Sequence["Part"]:
        """Their geometric stiffness or their mass, on the unknowns of some `Strips`."""

    def highest(self, value: float) -> float:
        """The highest order of term in which they could buckle, or vibrate, below this eigenvalue."""


class Stress(NamedTuple):
    variation: Variation
    membrane: Callable[[FloatArray, FloatArray], Membrane]  # at s and places
    members: Callable[[FloatArray, FloatArray], Members] | None = None  # likewise


class Mass(NamedTuple):
    variation: Variation
    per_area: Callable[[FloatArray, FloatArray], FloatArray]
    members: Callable[[FloatArray, FloatArray], Members] | None = None


class Shell(Protocol):
    """A node has four movements, in axes of the engine's choice. That along the series has the index `series_axis`."""

    @property
    def series_axis(self) -> int:
        """0 if the series runs along Sanders's x, and 1 if along his s."""

    @property
    def material(self) -> PlaneStress: ...

    @property
    def joints(self) -> FloatArray:
        """s of the line's ends, and of the places where its pieces meet."""

    @property
    def ribbed(self) -> bool:
        """Whether members lie along the line."""

    def holds(self, terms: Terms) -> BoolArray:
        """(terms, joints, 4). A line that closes on itself has no row for its last joint, which is its first."""

    def first_mesh(self) -> tuple[FloatArray, int]:
        """The nodes to start from, and the highest order of term."""

    def skin(self, s: FloatArray) -> Skin: ...

    def displacement(self, k: FloatArray, shapes: Shapes) -> Displacement:
        """Of terms with the wave number k, from the amplitudes of u, v and w and their derivatives along the line."""

    def ties(self, terms: Terms, nodes: FloatArray) -> FloatArray:
        """(u, v, w, w′) at each end of each element, from its node's movements: (terms, elements, 2, 4, 4)."""

    def rigid_motions(self, terms: Terms, nodes: FloatArray) -> list[tuple[int, FloatArray]]:
        """Those of these terms that the supports allow: for each, its term and its movements, (nodes, 4)."""

    def stiffeners(self, strips: Any) -> Sequence["Part"]:
        """The stiffness of the members."""

    def families(self, variation: Variation, highest: int) -> list[tuple[Terms, BoolArray | None]]:
        """Sets of terms that are coupled to no others, and which are coupled within each; None if none are."""

    def quadrature(self, variation: Variation, highest: int) -> tuple[FloatArray, FloatArray]:
        """Places across, and their weights."""

    def order_of(self, rate: float) -> float: ...
