"""The keys of the segments, and the meridian that they make."""

import math
from collections.abc import Sequence
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from shellcli import units
from shellcli.deck.base import Problems
from shellcli.deck.fields import Length, Measure, Thickness, Varying, pair
from shellcli.deck.model import Model
from shellcli.deck.reading import Usual
from shellcli.errors import Problem
from shellcli.mechanics.revolution.curves import Arc, Hyperbola
from shellcli.mechanics.revolution.meridian import Meridian, Segment
from shellcli.numerics.arrays import FloatArray

SAME_RADIUS = 1e-6
SHORTEST, LONGEST = 0.1, 1e8  # a segment, in thicknesses
WIDEST = 1000  # a hyperboloid, in throats
CHORDS = 24  # that stand for a curved segment, in the search for a crossing
Radius = Annotated[float, Measure(units.LENGTH, ge=0)]
Width = Annotated[float, Measure(units.LENGTH, gt=0, usual=Usual(0.01, 400, "domes"))]
Bed = Annotated[float, Measure(units.UNIT_WEIGHT, ge=0)]
RADII = "[start, end], of the mid-surface. An end at 0 is a closed pole."
HEIGHT = "The gain in z; negative if the segment runs down."


class Misshapen(Exception):
    """A segment's keys give no curve."""

    def __init__(self, key: str, fault: str) -> None:
        self.key, self.fault = key, fault


class Piece(Model):
    type: str
    thickness: Varying[Thickness] = Field(description="A pair [start, end] is linear along the segment.")
    bed: Bed | None = Field(None, description="The modulus of an elastic bed: pressure per unit of w.")
    bed_shear: Bed | None = Field(None, description="The same against sliding, along u and v.")

    def start(self) -> tuple[str, float | None]:
        """The key that gives its first radius, and that radius if the deck has it."""
        radius = getattr(self, "radius", None)
        return "radius", radius and pair(radius)[0]

    def curve(self, r: float) -> tuple[Arc | Hyperbola, float]:
        """From the radius r; and the radius at which it ends."""
        raise NotImplementedError


class Cylinder(Piece):
    type: Literal["cylinder"]
    height: Length = Field(description=HEIGHT)
    radius: Width | None = Field(None, description="Of the mid-surface. Needed only if it comes first.")

    def curve(self, r: float) -> tuple[Arc, float]:
        if not self.height:
            raise Misshapen("height", "got 0; a cylinder needs a height")
        return Arc.line(dr=0.0, dz=self.height), r


class Plate(Piece):
    type: Literal["plate"]
    radius: tuple[Radius, Radius] = Field(description=RADII)

    def curve(self, r: float) -> tuple[Arc, float]:
        if math.isclose(r, self.radius[1], rel_tol=SAME_RADIUS):
            raise Misshapen("radius", "a plate needs two different radii")
        return Arc.line(dr=self.radius[1] - r, dz=0.0), self.radius[1]


class Cap(Piece):
    """Given by `radius` and `height`; or as a roof, by `span`, `rise` and `opening`."""

    type: Literal["cone", "sphere"]
    radius: tuple[Radius, Radius] | None = Field(None, description=RADII)
    height: Length | None = Field(None, description=f"{HEIGHT} It goes with `radius`.")
    span: Width | None = Field(None, description="The diameter at a roof's start. Needed only if it comes first.")
    rise: Length | None = Field(None, description="From a roof's start to its pole, even if that is cut away.")
    opening: Radius | None = Field(None, description="The diameter of a hole at a roof's pole.")

    def start(self) -> tuple[str, float | None]:
        as_roof = [key for key in ("span", "rise", "opening") if getattr(self, key) is not None]
        as_wall = [key for key in ("radius", "height") if getattr(self, key) is not None]
        if as_roof and as_wall:
            raise Misshapen(as_wall[0], f"cannot go with {as_roof[0]}; give radius and height, or span and rise")
        if missing := [key for key in (("radius", "height") if as_wall else ("rise",)) if getattr(self, key) is None]:
            raise Misshapen(
                missing[0], "missing; give span and rise for a roof, or else radius: [start, end] and height"
            )
        return super().start() if as_wall else ("span", self.span and self.span / 2)

    def curve(self, r: float) -> tuple[Arc, float]:
        if not (self.rise or self.height):
            raise Misshapen("height" if self.radius else "rise", "got 0; a flat segment is of type plate")
        end, dz = (self.radius[1], self.height or 0.0) if self.radius else self._as_roof(r, self.rise or 0.0)
        if self.type == "sphere":
            return Arc.of_sphere(radii=(r, end), dz=dz), end
        if not r and not end:
            raise Misshapen("radius", "both ends lie on the axis")
        return Arc.line(dr=end - r, dz=dz), end

    def _as_roof(self, r: float, rise: float) -> tuple[float, float]:
        """The last radius and the gain in z."""
        if (end := (self.opening or 0.0) / 2) >= r:
            raise Misshapen("opening", f"got {2 * end:g}; it must be less than the span, {2 * r:g}")
        R = (r**2 + rise**2) / (2 * abs(rise))
        cut_away = abs(rise) * end / r if self.type == "cone" else end**2 / (R + math.sqrt(R**2 - end**2))
        return end, rise - math.copysign(cut_away, rise)


class Hyperboloid(Piece):
    type: Literal["hyperboloid"]
    radius: tuple[Width, Width] = Field(description="[start, end], of the mid-surface.")
    height: Width = Field(description="The gain in z.")
    throat: Width = Field(description="The least radius, which lies at or between the ends.")

    def curve(self, r: float) -> tuple[Hyperbola, float]:
        radii = r, self.radius[1]
        if self.throat > min(radii) * (1 + SAME_RADIUS):
            raise Misshapen("throat", f"got {self.throat:g}; it is the least radius, and so at most {min(radii):g}")
        if self.throat >= max(radii) * (1 - SAME_RADIUS):
            raise Misshapen("throat", "it equals both radii, so this segment is of type cylinder")
        if max(radii) > WIDEST * self.throat:
            raise Misshapen("throat", f"got {self.throat:g}; the radii may be at most {WIDEST} times that")
        return Hyperbola.through(radii=radii, dz=self.height, throat=min(self.throat, *radii)), radii[1]


AnySegment = Cylinder | Plate | Cap | Hyperboloid


def chained(pieces: Sequence[AnySegment]) -> Meridian | Problem:
    """The meridian, or the first fault in it."""
    radii: list[float] = []
    segments = []
    for index, piece in enumerate(pieces):
        try:
            radii = radii or [_first_radius(piece)]
            _require_joined(piece, radii[-1], index)
            curve, end = piece.curve(radii[-1])
            _require_proportion(pair(piece.thickness), curve.length)
        except Misshapen as fault:
            return Problem(("segments", index, fault.key), fault.fault)
        radii.append(end)
        segments.append(Segment(curve, pair(piece.thickness)))
    return Meridian(radii[0], segments)


def _first_radius(piece: AnySegment) -> float:
    key, radius = piece.start()
    if radius is None:
        raise Misshapen(key, "missing; the first segment needs it")
    return radius


def _require_joined(piece: AnySegment, r: float, index: int) -> None:
    key, radius = piece.start()
    if index and not r:
        raise Misshapen("type", f"segment {index} ends on the axis, and a pole can only be at an end of the chain")
    if radius is not None and not math.isclose(radius, r, rel_tol=SAME_RADIUS):
        raise Misshapen(key, f"this starts at the radius {radius:.8g}, but segment {index} ends at {r:.8g}")


def _require_proportion(thicknesses: tuple[float, float], length: float) -> None:
    if not SHORTEST * max(thicknesses) <= length <= LONGEST * min(thicknesses):
        allowed = f"it must be from {SHORTEST:g} to {LONGEST:g} thicknesses long"
        raise Misshapen("thickness", f"this segment is {length:g} long, and {allowed}; check the sizes and units")


def course_problems(meridian: Meridian) -> Problems:
    """Of a chain that runs the wrong way, or into itself."""
    s = [own[1:] if any(k) else own[-1:] for own, k in zip(meridian.spaced(CHORDS + 1), meridian.ends.k, strict=True)]
    at = meridian.at(np.concatenate([[0.0], *s]))
    points = (at.r + 1j * at.z) / meridian.length
    if len(meridian.segments) > 1 and (crossing := _first_crossing(points)):
        first, second = at.segment[1:][list(crossing)].tolist()
        yield Problem(
            ("segments", second), f"this runs into segment {first + 1}; the chain may not cross or touch itself"
        )
    elif (points.real[1:] + points.real[:-1]) @ np.diff(points.imag) < -1e-12:
        cure = "list the segments from the bottom up: a floor outward, the wall upward, a roof inward"
        yield Problem(("segments",), f"the chain runs the wrong way; {cure}")


def _first_crossing(points: FloatArray) -> tuple[int, int] | None:
    """Two chords of a line through complex points that meet, other than end to end."""
    chords = np.diff(points)
    for later in range(1, len(chords)):
        first, second = ((points[later + end] - points[:later]) / chords[:later] for end in (0, 1))
        level = np.abs(second.imag - first.imag) < 1e-9  # each earlier chord now runs from 0 to 1
        share = first.imag / np.where(level, 1.0, first.imag - second.imag)
        met = np.where(
            level, np.minimum(first.real, second.real).clip(0, None), (first + share * (second - first)).real
        )
        overlaps = (np.abs(first.imag) < 1e-9) & (np.maximum(first.real, second.real) > -1e-9)
        meets = np.where(level, overlaps, np.abs(share - 0.5) < 0.5 + 1e-9) & (np.abs(met - 0.5) < 0.5 + 1e-9)
        meets[-1] = abs(np.angle(-chords[later] / chords[later - 1])) < 1e-6  # a neighbour meets it by turning back
        if meets.any():
            return int(meets.argmax()), later
    return None
