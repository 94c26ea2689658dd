"""A short beam and its loading, as plain numbers."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

Loading = Literal["central", "pair", "off-centre"]
TESTED_SPAN_RATIO = 0.85  # a/h, where Otsmaa's tests end


@dataclass(frozen=True, kw_only=True, slots=True)
class ShortBeam:
    """A simply supported rectangular beam and its loading, in one consistent set of units."""

    strength: float  # R
    width: float  # b
    depth: float  # h
    effective_depth: float  # d
    steel_area: float  # As
    modular_ratio: float  # n
    shear_span: float  # a
    load_plate: float  # lt; for two loads, both halves together
    support_plate: float  # lb
    gap: float | None = None  # c, between two equal loads
    far_span: float | None = None  # a₂, of one load off centre
    yield_strength: float | None = None  # of the bars

    @property
    def loading(self) -> Loading:
        return "pair" if self.gap is not None else "central" if self.far_span is None else "off-centre"

    @property
    def span(self) -> float:
        """Between the centres of the supports."""
        return self.shear_span + (self.gap or 0.0) + (self.far_span or self.shear_span)

    @property
    def span_ratio(self) -> float:
        """a/h."""
        return self.shear_span / self.depth

    @property
    def share(self) -> float:
        """s: the part of the whole load that the near support takes."""
        return 0.5 if self.far_span is None else self.far_span / self.span


class Specimen(NamedTuple):
    """A beam with its name and its test, if it had one."""

    id: str
    series: str | None
    test_load: float | None
    beam: ShortBeam
