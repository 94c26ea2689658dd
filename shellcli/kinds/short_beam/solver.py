"""Every way in which a beam can fail, the one that governs by each scheme, and how they compare with its test."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from shellcli.kinds.short_beam.model import ShortBeam, Specimen
from shellcli.kinds.short_beam.theories import inclined_section, otsmaa, zalesov

SHEARS = ("top", "bottom", "inclined", "capacity", "zalesov_top", "zalesov_bottom", "zalesov_capacity")


class Resistance(NamedTuple):
    shears: dict[str, float]  # those of `SHEARS` that the beam has, each as a shear in the span a
    mode: str  # the least by Otsmaa
    zalesov_mode: str
    far_span_governs: bool


class SolvedBeam(NamedTuple):
    specimen: Specimen
    resistance: Resistance
    failure_load: float  # the whole load at Otsmaa's capacity
    bar_stress: float  # under that load
    test_shear: float | None
    ratios: dict[str, float]  # each shear over the test's; empty without a test


def solve_beam(specimen: Specimen) -> SolvedBeam:
    beam = specimen.beam
    found = resistance(beam)
    capacity = found.shears["capacity"]
    test_shear = None if specimen.test_load is None else beam.share * specimen.test_load
    return SolvedBeam(
        specimen=specimen,
        resistance=found,
        failure_load=capacity / beam.share,
        bar_stress=inclined_section.bar_stress(beam, capacity),
        test_shear=test_shear,
        ratios={} if test_shear is None else {name: shear / test_shear for name, shear in found.shears.items()},
    )


def resistance(beam: ShortBeam) -> Resistance:
    """Off centre the far span is checked too; it carries a/a₂ of the near span's shear. The paper omits this."""
    a = beam.shear_span
    near = {"top": otsmaa.top(beam), "zalesov_top": zalesov.top(beam)} | _span_shears(beam, a)
    shears = dict(near)
    if beam.far_span is not None:
        for name, shear in _span_shears(beam, beam.far_span).items():
            shears[name] = min(near.get(name, math.inf), shear * (beam.far_span / a))
    mode = _least(shears, "top", "bottom", "inclined")
    zalesov_mode = _least(shears, "zalesov_top", "zalesov_bottom", "inclined")
    shears |= {"capacity": shears[mode], "zalesov_capacity": shears[zalesov_mode]}
    ordered = {name: shears[name] for name in SHEARS if name in shears}
    return Resistance(ordered, mode, zalesov_mode, far_span_governs=shears[mode] != near.get(mode))


def _span_shears(beam: ShortBeam, a: float) -> dict[str, float]:
    """The ways of failing that each span has for itself, as shears in that span."""
    shears = {"bottom": otsmaa.bottom(beam, a), "zalesov_bottom": zalesov.bottom(beam, a)}
    inclined = inclined_section.shear(beam, a)
    return shears if inclined is None else shears | {"inclined": inclined}


def _least(shears: Mapping[str, float], *names: str) -> str:
    return min((name for name in names if name in shears), key=shears.__getitem__)
