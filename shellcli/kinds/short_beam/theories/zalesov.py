"""The strut scheme of Zalesov and Baranova (1979), in which only the strut's own width bears.

As printed by Otsmaa (1984, eq. 1, 3 and 4).
"""

import math

from shellcli.kinds.short_beam.model import ShortBeam
from shellcli.kinds.short_beam.theories.struts import bottom_bearing_factor, strut_angle, top_bearing_factor


def top(beam: ShortBeam) -> float:
    """Crushing under the load plate: eq. 1 for one load, wherever it stands, and eq. 3 for two."""
    kt, R, b, lt = top_bearing_factor(beam), beam.strength, beam.width, beam.load_plate
    one_load = kt * R * b * lt / 2
    return one_load if beam.gap is None else one_load * math.sin(strut_angle(beam, beam.shear_span)) ** 2


def bottom(beam: ShortBeam, a: float) -> float:
    """Crushing over the support: eq. 4."""
    kb, R, b, lb = bottom_bearing_factor(beam, a), beam.strength, beam.width, beam.support_plate
    return kb * R * b * (lb * math.sin(strut_angle(beam, a)) ** 2)
