"""What both strut schemes share: the strut's slope and the bearing factors (Otsmaa, 1984, eq. 5 and 6)."""

import math

from shellcli.kinds.short_beam.model import ShortBeam


def strut_angle(beam: ShortBeam, a: float) -> float:
    """α [rad]: tan α = h/(a − lt/4) for two loads (eq. 5). For one it is h/a, which the paper's Table 3 needs."""
    return math.atan2(beam.depth, a if beam.gap is None else a - beam.load_plate / 4)


def top_bearing_factor(beam: ShortBeam) -> float:
    """kt, the first line of eq. 6: the concrete round the load plate confines that under it."""
    b, lt, c = beam.width, beam.load_plate, beam.gap or 0.0
    return 0.8 * math.cbrt(min(2 * b + lt + c, 4 * b + lt) / lt)


def bottom_bearing_factor(beam: ShortBeam, a: float) -> float:
    """kb, the second line of eq. 6. Its limit is printed as 2b + lt, but the paper's own ratios need 2b + lb."""
    b, lb = beam.width, beam.support_plate
    return 0.8 * math.cbrt(min(b + lb / 2 + a, 2 * b + lb) / lb)
