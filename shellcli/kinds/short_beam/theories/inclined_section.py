"""The NIIZhB inclined section (Chupak, Zalesov and Koreiba, 1981), as printed by Otsmaa (1984, eq. 7)."""

import math

from shellcli.kinds.short_beam.model import ShortBeam


def neutral_axis(beam: ShortBeam) -> float:
    """x, under eq. 7: the cracked elastic section's depth in compression, d(√(m² + 2m) − m) without cancellation."""
    m = beam.modular_ratio * beam.steel_area / (beam.width * beam.effective_depth)
    return 2 * beam.effective_depth / (1 + math.sqrt(1 + 2 / m))


def shear(beam: ShortBeam, a: float) -> float | None:
    """Eq. 7: the top fibre reaches R at the edge of the load plate. A span with 2a ≤ lt has no such section."""
    R, b, d, lt = beam.strength, beam.width, beam.effective_depth, beam.load_plate
    if not 2 * a > lt * (1 + 1e-12):  # equal lengths stay equal, whatever units they were converted from
        return None
    x = neutral_axis(beam)
    return R * b * x * (d - x / 3) / (2 * a - lt)


def bar_stress(beam: ShortBeam, shear: float) -> float:
    """In the bars at the greatest moment, while they are elastic: M/(As z), with z = d − x/3 as in eq. 7.

    The load is spread evenly over its plate, so the shear passes through zero at the share s of the plate's length.
    This is not in the paper; see docs/short-beam.md, "The methods".
    """
    moment = shear * max(beam.shear_span - (1 - beam.share) * beam.load_plate / 2, 0.0)
    return moment / (beam.steel_area * (beam.effective_depth - neutral_axis(beam) / 3))
