"""The loads of one case or combination, as numbers."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from shellcli.kinds._prism.model.roof import Roof
from shellcli.numerics.arrays import FloatArray


class Patch(NamedTuple):
    """An area load. Its shape is surface, plan or pressure; or wedge, which is on plan and goes as `Roof.wedge`."""

    shape: str
    limits: tuple[float, float]  # across
    x: tuple[float, float]
    values: FloatArray  # for each sheet
    on_beams: FloatArray  # what lies on their tops, per length: (downward force or torque about +x, lines)

    def downward(self, roof: Roof, sheet: int, across: FloatArray) -> FloatArray:
        """Of a unit value that is no pressure, per area of the shell."""
        on_plan = np.abs(np.cos(roof.direction(sheet, across)))
        if self.shape == "wedge":
            return on_plan * roof.wedge(sheet, across)
        return on_plan if self.shape == "plan" else np.ones(len(across))

    def traction(self, roof: Roof, sheet: int, across: FloatArray) -> FloatArray:
        """(toward +y or upward, places), per area of the shell, whatever its limits."""
        if self.shape == "pressure":
            direction = roof.direction(sheet, across)
            return self.values[sheet] * np.array([np.sin(direction), -np.cos(direction)])
        return -self.values[sheet] * np.outer([0, 1], self.downward(roof, sheet, across))


class LinePatch(NamedTuple):
    """Line loads at the lines' centroids, on part of the span or not downward."""

    x: tuple[float, float]
    forces: FloatArray  # (downward or toward +y, lines)


class PointLoad(NamedTuple):
    line: int
    x: float
    value: float  # downward


class Prestress(NamedTuple):
    forces: FloatArray  # (tendons, lines), constant along the span

    def __bool__(self) -> bool:
        return bool(self.forces.any())


class Strains(NamedTuple):
    """The free strains of warming and shrinkage. A gradient is the outer face's, or the top's, less the other's."""

    shell: float = 0.0  # and the ribs'
    shell_gradient: float = 0.0
    beams: float = 0.0
    beams_gradient: float = 0.0
    posts: float = 0.0  # from shrinkage
    posts_warming: float = 0.0  # in degrees, since posts may have an expansion of their own

    def __bool__(self) -> bool:
        return any(self)


class Loading(NamedTuple):
    """Positive downward."""

    patches: tuple[Patch, ...]
    line_loads: FloatArray  # for each line, over the whole span
    points: tuple[PointLoad, ...]
    prestress: Prestress
    rib_weight: float = 0.0  # per length of the mid-surface's arc
    post_weight: float = 0.0  # the factor on the posts' own
    line_patches: tuple[LinePatch, ...] = ()
    strains: Strains = Strains()

    @classmethod
    def of_tendons(cls, roof: Roof, forces: FloatArray) -> "Loading":
        """The prestress alone, of these forces (tendons, lines)."""
        return cls((), np.zeros(len(roof.lines)), (), Prestress(forces))

    @classmethod
    def outline(cls, loadings: "Sequence[Loading]") -> "Loading":
        """One that has the limits, the point loads and the singular corners of all these. Its values mean nothing."""
        patches = {patch[:3]: patch for one in loadings for patch in one.patches}
        return max(loadings, key=lambda one: bool(one.prestress))._replace(
            patches=tuple(patches.values()),
            points=tuple({point[:2]: point for one in loadings for point in one.points}.values()),
            line_patches=tuple({patch.x: patch for one in loadings for patch in one.line_patches}.values()),
            strains=max((one.strains for one in loadings), key=bool),
        )

    @property
    def has_imposed(self) -> bool:
        """Whether it has prestress or a strain, which need no support to balance them."""
        return bool(self.prestress or self.strains)

    @property
    def has_applied(self) -> bool:
        """Whether it has any other load."""
        return bool(self.patches or self.points or self.line_patches or self.line_loads.any())

    def imposed(self) -> "Loading":
        return Loading((), 0 * self.line_loads, (), self.prestress, strains=self.strains)

    def applied(self) -> "Loading":
        return self._replace(prestress=Prestress(0.0 * self.prestress.forces), strains=Strains())

    def on_lines(self, span: float) -> Iterator[tuple[tuple[float, float], FloatArray]]:
        """The limits of each load along the lines, and its (downward force, force toward +y or torque, lines)."""
        none = np.zeros(len(self.line_loads))
        yield (0.0, span), np.array([self.line_loads, none, none])
        for patch in self.patches:
            yield patch.x, np.array([patch.on_beams[0], none, patch.on_beams[1]])
        for x, forces in self.line_patches:
            yield x, np.vstack([forces, none])

    def steps(self, span: float) -> set[float]:
        """The places inside the span at which the load changes suddenly."""
        limits = [patch.x for patch in self.patches] + [patch.x for patch in self.line_patches]
        return ({x for pair in limits for x in pair} | {point.x for point in self.points}) - {0.0, span}

    def shortest(self, span: float) -> float:
        """The least length of span that an area load covers."""
        return min((patch.x[1] - patch.x[0] for patch in self.patches if patch.x[0] < patch.x[1]), default=span)

    def even(self, span: float) -> bool:
        """Whether each load is symmetric about mid-span."""
        limits = [patch.x for patch in self.patches] + [patch.x for patch in self.line_patches]
        middles = [sum(pair) / 2 for pair in limits] + [point.x for point in self.points]
        return all(abs(x - span / 2) <= 1e-13 * span for x in middles)
