"""Otsmaa's strut scheme (1984, eq. 1, 2, 8 and 9), in which the whole of each plate bears."""

import math

from shellcli.kinds.short_beam.model import ShortBeam
from shellcli.kinds.short_beam.theories.struts import bottom_bearing_factor, strut_angle, top_bearing_factor


def top(beam: ShortBeam) -> float:
    """Crushing under the load plate: eq. 1, where the near support's share s is 1/2, and eq. 8 off centre."""
    kt, R, b, lt = top_bearing_factor(beam), beam.strength, beam.width, beam.load_plate
    return beam.share * (kt * R * b * lt)


def bottom(beam: ShortBeam, a: float) -> float:
    """Crushing over the support: the lesser of eq. 2 and eq. 9, which counts where the bars lie near the bottom."""
    kb, R, b, lb = bottom_bearing_factor(beam, a), beam.strength, beam.width, beam.support_plate
    alpha, t = strut_angle(beam, a), beam.depth - beam.effective_depth
    return kb * R * b * min(lb, lb * math.sin(alpha) ** 2 + t * math.sin(2 * alpha))
