"""A deck's loads as forces on the crossings and on the contour's nodes."""

from functools import cached_property

import numpy as np

from shellcli.kinds._net.model import Actions
from shellcli.kinds.saddle_roof.deck import Deck, Load, NodeLoad, PlanLoad
from shellcli.kinds.saddle_roof.model.layout import Layout
from shellcli.kinds.saddle_roof.model.rim import Rim
from shellcli.kinds.saddle_roof.model.roof import Roof, stations
from shellcli.numerics.arrays import FloatArray


class NodalLoads:
    def __init__(self, deck: Deck, roof: Roof, plan: Layout) -> None:
        self.deck, self.roof, self.plan = deck, roof, plan

    def cases(self, nodes: int) -> dict[str, Actions]:
        """For a net of this many `nodes`, of which the layout's come first."""
        downward = {name: sum(map(self.downward, loads)) for name, loads in self.deck.loads.items()}
        cases = {}
        for name, factors in self.deck.factors().items():
            parts = [factor * downward[case] for case, factor in factors.items()]
            total, loads = sum(parts), np.zeros((nodes, 3))
            # Loads that cancel leave rounding error, which is no load.
            loads[: len(self.plan.nodes), 2] = np.where(np.abs(total) > 1e-12 * sum(map(np.abs, parts)), -total, 0.0)
            cases[name] = Actions(loads)
        return cases

    def downward(self, load: Load) -> FloatArray:
        """The force on each node of the layout."""
        if isinstance(load, PlanLoad):
            return load.value * self.areas(load)
        if isinstance(load, NodeLoad):
            return load.value * (np.arange(len(self.plan.nodes)) < self.plan.crossings)
        return np.concatenate([np.zeros(self.plan.crossings), self._contour_weights()])

    def areas(self, load: PlanLoad) -> FloatArray:
        """The area within the load's limits that each node takes: a crossing's cell, or a part of the rim."""

        def along(limits: tuple[float, float] | None, places: FloatArray, width: float) -> FloatArray:
            start, end = (np.clip((limit - places) / width, -0.5, 0.5) for limit in limits or (-np.inf, np.inf))
            return np.where(end - start > 1e-9, end - start, 0.0)

        roof, plan = self.roof, self.plan
        rows = along(load.y, roof.b * stations(roof.carrying), roof.dy)
        columns = along(load.x, roof.a * stations(roof.stretching), roof.dx)
        cells = roof.dx * roof.dy * (rows[plan.cables[:, 0]] * columns[plan.cables[:, 1]])
        return np.concatenate([cells, self._rim.areas(load.x, load.y) if load.rim else np.zeros(len(plan.contour))])

    @cached_property
    def _rim(self) -> Rim:
        return Rim(self.roof, self.plan)

    def _contour_weights(self) -> FloatArray:
        """Each straight beam of the contour puts half its weight on each of its nodes."""
        beam, nodes = self.deck.beam, self.plan.nodes[self.plan.contour]
        assert beam and beam.unit_weight
        lengths = np.linalg.norm(np.roll(nodes, -1, axis=0) - nodes, axis=1)
        return beam.unit_weight * beam.section.A * (lengths + np.roll(lengths, 1)) / 2


class NodalWeights(NodalLoads):
    """The same loads as masses, which cannot be negative, as a node's area of the rim is where a cell overhangs it."""

    def areas(self, load: PlanLoad) -> FloatArray:
        """Such areas are taken off the rest of the rim or, if that is too little, off the cells."""
        cells, rim = np.split(super().areas(load), [self.plan.crossings])
        net, kept = rim.sum(), np.maximum(rim, 0.0)
        if net > 0:
            return np.concatenate([cells, kept * net / kept.sum()])
        return np.concatenate([cells * (1 + net / (cells.sum() or 1.0)), 0 * rim])
