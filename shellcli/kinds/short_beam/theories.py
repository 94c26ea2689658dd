"""The shear at which a short beam fails, by three methods.

Equation numbers are those of V. Otsmaa's second paper in the Transactions of Tallinn Polytechnic Institute no. 571
(1984). See docs/short-beam.md, "The methods".
"""

import math
from typing import NamedTuple

from shellcli.kinds.short_beam.model import Beam

SHEARS = ("top", "bottom", "inclined", "capacity", "zalesov_top", "zalesov_bottom", "zalesov_capacity")


class Resistance(NamedTuple):
    """Each of `SHEARS` that the beam has, as a shear in the span a, and what governs."""

    shears: dict[str, float]
    mode: str
    zalesov_mode: str
    far_span_governs: bool


def strut_angle(beam: Beam, a: float) -> float:
    """α [rad], from the support's centre to that of the plate, or of its nearer half (5), over the whole depth."""
    return math.atan2(beam.depth, a if beam.gap is None else a - beam.load_plate / 4)


def top_bearing_factor(beam: Beam) -> float:
    """kt, the first of (6): the concrete round the load plate confines that under it."""
    b, lt = beam.width, beam.load_plate
    return 0.8 * math.cbrt(min(2 * b + lt + (beam.gap or 0.0), 4 * b + lt) / lt)


def bottom_bearing_factor(beam: Beam, a: float) -> float:
    """kb, the second of (6). Its limit is printed as 2b + lt, but the paper's own ratios need 2b + lb."""
    b, lb = beam.width, beam.support_plate
    return 0.8 * math.cbrt(min(b + lb / 2 + a, 2 * b + lb) / lb)


def neutral_axis(beam: Beam) -> float:
    """x: the depth in compression of the cracked elastic section, d(√(m² + 2m) − m) without the cancellation."""
    m = beam.modular_ratio * beam.steel_area / (beam.width * beam.effective_depth)
    return 2 * beam.effective_depth / (1 + math.sqrt(1 + 2 / m))


def bar_stress(beam: Beam, shear: float) -> float:
    """In the bars at the greatest moment, while they are elastic: M/(As z), with z = d − x/3 as in (7).

    The load is spread evenly over its plate, so the shear passes through zero at the share s of the plate's length.
    """
    moment = shear * max(beam.shear_span - (1 - beam.share) * beam.load_plate / 2, 0.0)
    return moment / (beam.steel_area * (beam.effective_depth - neutral_axis(beam) / 3))


def _top_node(beam: Beam) -> dict[str, float]:
    """Crushing under the load plate: (1) and (8) by Otsmaa; (1), or (3) for two loads, by Zalesov and Baranova."""
    plate = top_bearing_factor(beam) * beam.strength * beam.width * beam.load_plate
    narrowing = 1.0 if beam.gap is None else math.sin(strut_angle(beam, beam.shear_span)) ** 2
    return {"top": beam.share * plate, "zalesov_top": plate / 2 * narrowing}


def _one_span(beam: Beam, a: float) -> dict[str, float]:
    """Crushing over the support, (2) or (9) and (4), and the inclined section (7), as shears in a span of length a."""
    alpha, lb, d = strut_angle(beam, a), beam.support_plate, beam.effective_depth
    bearing = bottom_bearing_factor(beam, a) * beam.strength * beam.width
    strut = lb * math.sin(alpha) ** 2
    shears = {
        "bottom": bearing * min(lb, strut + (beam.depth - d) * math.sin(2 * alpha)),
        "zalesov_bottom": bearing * strut,
    }
    if 2 * a > beam.load_plate * (1 + 1e-12):  # equal lengths stay equal, whatever units they were converted from
        x = neutral_axis(beam)
        shears["inclined"] = beam.strength * beam.width * x * (d - x / 3) / (2 * a - beam.load_plate)
    return shears


def resistance(beam: Beam) -> Resistance:
    """Off centre the far span is checked too; it carries a/a₂ of the near span's shear. The paper omits this."""
    a = beam.shear_span
    near = _top_node(beam) | _one_span(beam, a)
    shears = dict(near)
    if beam.far_span is not None:
        for name, shear in _one_span(beam, beam.far_span).items():
            shears[name] = min(near.get(name, math.inf), shear * (beam.far_span / a))

    def least(*names: str) -> str:
        return min((name for name in names if name in shears), key=shears.__getitem__)

    mode, zalesov_mode = least("top", "bottom", "inclined"), least("zalesov_top", "zalesov_bottom", "inclined")
    shears |= {"capacity": shears[mode], "zalesov_capacity": shears[zalesov_mode]}
    ordered = {name: shears[name] for name in SHEARS if name in shears}
    return Resistance(ordered, mode, zalesov_mode, shears[mode] != near.get(mode))
