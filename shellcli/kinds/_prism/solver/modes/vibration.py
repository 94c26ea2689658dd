"""A roof's weights as masses, and its modes of vibration."""

from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from shellcli.kinds._prism.model.loading import Loading
from shellcli.kinds._prism.model.roof import Roof
from shellcli.kinds._prism.model.statics import resultant
from shellcli.kinds._prism.solver.modes.method import method_for
from shellcli.kinds._prism.solver.section import prism_of, traction, variation_of, weight_of_posts, within
from shellcli.mechanics.modes import problems
from shellcli.mechanics.modes.refinement import Modes
from shellcli.mechanics.modes.shell import Mass
from shellcli.mechanics.prism.beams import BeamMasses, PointMass
from shellcli.mechanics.prism.section import MemberMasses
from shellcli.mechanics.sections import polar_gyration
from shellcli.numerics.arrays import FloatArray


class Weights(NamedTuple):
    """The downward loads that are mass."""

    roof: Roof
    loading: Loading  # with no pressure
    own: float  # the unit weight that the beams' own share of the line loads comes from

    @property
    def total(self) -> float:
        return -float(resultant(self.roof, self.loading).forces[1])

    def on_shell(self, s: FloatArray, x: FloatArray) -> FloatArray:
        """Per area of the mid-surface: (s, x)."""
        weights = np.outer(self.loading.post_weight * weight_of_posts(self.roof, s), np.ones(len(x)))
        for patch in self.loading.patches:
            weights -= np.outer(traction(self.roof, patch, s)[1], within(x, patch.x))
        return weights

    def on_beams(self, x: FloatArray) -> BeamMasses:
        """A line load lies at the centroid, and a load `over_beams` on the top."""
        lines, along = self.roof.lines, np.ones(len(x))
        width, depth, horizontal = np.array([(line.width, line.depth, line.horizontal) for line in lines]).T[..., None]
        top = np.array([self.roof.beam_top(line) for line in range(len(lines))])[:, None]
        on_top, torque = sum(
            (patch.on_beams[..., None] * within(x, patch.x) for patch in self.loading.patches),
            np.zeros((2, len(lines), len(x))),
        )
        own_polar = self.own * width * depth * polar_gyration(width=width, depth=depth)
        top_polar = on_top * ((top / 2 - horizontal) ** 2 + top**2 / 12 + depth**2 / 4)
        whole = np.outer(self.loading.line_loads, along) + on_top
        whole += sum(np.outer(downward, within(x, limits)) for limits, (downward, _) in self.loading.line_patches)
        return BeamMasses(mass=whole, y=-torque, z=on_top * depth / 2, polar=own_polar + top_polar)

    def at_points(self) -> list[PointMass]:
        sums = defaultdict[tuple[int, float], float](float)
        for line, x, value in self.loading.points:
            sums[line, x] += value
        return [PointMass(*where, value) for where, value in sums.items()]

    def extremes(self) -> dict[str, tuple[float, float]]:
        """The least and the greatest, by where they lie. On a patch they lie at its limits, or at the crown."""
        roof, variation = self.roof, variation_of(self.roof, [self.loading])
        joints, width = prism_of(roof).joints, 2 * roof.breadth * roof.across.half
        cuts = np.unique([*joints, *(joints[1:] + joints[:-1]) / 2, *variation.kinks])
        s = np.array([low + (high - low) * share for low, high in pairwise(cuts) for share in (1e-6, 1 - 1e-6)])
        x = np.array([(low + high) / 2 for low, high in pairwise(sorted({0.0, roof.span, *variation.steps}))])
        beams = self.on_beams(x)
        weights = {
            "the shell": np.append(self.on_shell(s, x), self.own * roof.thickness * (self.own < 0)),
            "a beam": np.append(beams.mass, [point.mass / roof.span for point in self.at_points()]) / width,
        }
        return {where: (values.min(), values.max()) for where, values in weights.items()}


def modes_of(weights: Weights, gravity: float, count: int) -> Modes:
    roof, loading = weights.roof, weights.loading
    (prism, method), variation = method_for(roof), variation_of(roof, [loading])
    if method is problems.BY_TERMS and not (variation.steps or loading.points or roof.ribs):
        variation = variation._replace(harmonics=[0])

    def per_area(s: FloatArray, x: FloatArray) -> FloatArray:
        return weights.on_shell(s, x) / gravity

    def members(_: FloatArray, x: FloatArray) -> MemberMasses:
        points = [point._replace(mass=point.mass / gravity) for point in weights.at_points()]
        of_beams = BeamMasses(*np.array(weights.on_beams(x)) / gravity)
        return MemberMasses(prism, of_beams, points, loading.rib_weight / gravity)

    return problems.vibration(prism, Mass(variation, per_area, members), count=count, method=method)
