"""One case, solved: what the tables, the warnings and the figures are made from."""

import math
from dataclasses import dataclass
from functools import cached_property

from shellcli.kinds.plate_strip.model.stations import peak, stations
from shellcli.kinds.plate_strip.model.strip import Load, Shape
from shellcli.kinds.plate_strip.theories.exact import Exact
from shellcli.kinds.plate_strip.theories.galerkin import Departure, TwoTerms, departure
from shellcli.numerics.arrays import FloatArray


@dataclass(frozen=True)
class Answer:
    """In reduced quantities. The exact solution is always there, because the cubics are measured against it."""

    load: Load  # in a stage, all the loads so far
    exact: Exact
    cubics: TwoTerms | None
    stage: int | None = None  # counted from 1
    before: "Answer | None" = None  # the stage before this one

    @property
    def shape(self) -> Shape:
        return self.cubics or self.exact.shape

    @property
    def snap_factor(self) -> float | None:
        """The factor on the load from which there is no answer. The cubics have none where the exact plate snaps."""
        limits = (self.exact.limit, self.cubics.limit if self.cubics else None)
        return min((limit.factor for limit in limits if limit and math.isfinite(limit.factor)), default=None)

    @cached_property
    def stations(self) -> FloatArray:
        return stations(self.load, self.shape.h)

    @cached_property
    def sag_peak(self) -> tuple[float, float]:
        return peak(self.shape.sag, self.shape.slope, self.load, self.shape.h)

    @cached_property
    def moment_peak(self) -> tuple[float, float]:
        return peak(self.shape.moment, self.shape.shear, self.load, self.shape.h)

    @cached_property
    def departure(self) -> Departure | None:
        return departure(self.load, self.cubics, self.exact.shape) if self.cubics else None
