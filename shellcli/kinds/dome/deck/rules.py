"""The rules that tie one key of a dome deck to another."""

from collections.abc import Iterator, Sequence

import numpy as np

from shellcli.deck import modes
from shellcli.deck.base import Problems, outside, too_thin
from shellcli.errors import Key, Problem
from shellcli.kinds._revolution import deck as shared
from shellcli.kinds.dome.deck import load_rules, theory_limits
from shellcli.kinds.dome.deck.keys import Keys, Probe
from shellcli.kinds.dome.deck.load_rules import counted, joint_problems
from shellcli.kinds.dome.deck.members import SPRINGS, Ring, Support, Tendon
from shellcli.kinds.dome.deck.segments import course_problems
from shellcli.mechanics.revolution.joints import HELD
from shellcli.numerics.arrays import FloatArray

LONGEST = 1000  # a segment, in its greatest radii
IN_LINE = 2e-3  # of radius·thickness: twice the area between a joint, its centroid and its support that does not matter
STOCKY = 10  # a ring's radius over its longer side, below which its shear deformation tells


class Deck(Keys):
    """A chain of spheres, cones, cylinders, plates and hyperboloids about the axis z, with rings at its joints."""

    @property
    def has_varying_load(self) -> bool:
        """Whether any varies round the ring."""
        return any(load_rules.varies_round(load) for _, load in self.each_load())

    def check_chain(self) -> Problems:
        yield from [self.chain] if isinstance(self.chain, Problem) else course_problems(self.chain)

    def check_proportions(self) -> Problems:
        lengths, widths, thicknesses = np.diff(self.meridian.joints), self._widths(), self.meridian.ends.t
        for index, (length, width, both) in enumerate(zip(lengths, widths, thicknesses, strict=True)):
            key = ("segments", index, "thickness")
            if faulty := [t for t in both if not t < width <= shared.THINNEST * t]:
                allowed = f"radius/thickness must be above 1 and at most {shared.THINNEST:g}"
                yield Problem(key, f"got {faulty[0]:g} where the radius reaches {width:g}; {allowed}")
            elif length > LONGEST * width:
                yield Problem(key[:2], f"this segment is {length:g} long; allowed: {LONGEST} radii")

    def check_rings(self) -> Problems:
        yield from self._one_at_each_joint("rings", self.rings)

    def check_supports(self) -> Problems:
        for index, support in enumerate(self.supports):
            for name, held in zip(SPRINGS, HELD[support.type], strict=True):
                if held and getattr(support, name) is not None:
                    yield Problem(
                        ("supports", index, name), f"a {support.type} support holds this, and takes no spring"
                    )
            if support.type == "springs" and not any(support.springs):
                yield Problem(("supports", index), f"this holds nothing; give any of {', '.join(SPRINGS)}, above 0")
        yield from self._one_at_each_joint("supports", self.supports)

    def check_tendons(self) -> Problems:
        for index, tendon in enumerate(self.tendons):
            key = ("tendons", index)
            yield from list(_tendon_keys(key, tendon)) or self._tendon_place(key, tendon)

    def check_loads(self) -> Problems:
        yield from shared.load_problems(self, unit_weight=self.material.unit_weight, alpha=self.material.alpha)

    def check_load_counts(self) -> Problems:
        yield from shared.count_problems(self)

    def check_load_places(self) -> Problems:
        for key, load in self.each_load():
            yield from load_rules.problems(self, key, load)

    def check_theory(self) -> Problems:
        yield from theory_limits.problems(self)

    def check_probes(self) -> Problems:
        for name, probe in self.probes.items():
            key = ("probes", name)
            yield from list(self._probe_keys(key, probe)) or self._probe_place(key, probe)

    def check_buckling(self) -> Problems:
        yield from modes.buckling_problems(self, self.buckling)

    def check_vibration(self) -> Problems:
        yield from shared.vibration_problems(self, self.vibration, self.material.unit_weight)

    def check_meshes(self) -> Problems:
        yield from self.mesh_problems(self.meridian.ends.t.min())
        for key, entry in self.each_provided():
            yield from shared.once_round((*key, "angle"), entry.limits().get("angle"))
            yield from counted((*key, "segments"), entry.limits().get("segments"), len(self.segments), "segment")

    def check_ring_bars(self) -> Problems:
        entries = self.design.rings if self.design else []
        for index, bars in enumerate(entries):
            key = ("design", "rings", index)
            yield from counted((*key, "ring"), bars.ring, len(self.rings), "ring")
            rings = [ring for number, ring in enumerate(self.rings, 1) if self.bars_of(number) is bars]
            if not rings and (bars.ring or 0) <= len(self.rings):
                yield Problem(key, "this entry serves no ring: there is none, or another entry has it")
            for ring in rings:
                yield from self.bar_problems(key[1:], bars, width=ring.width, depth=ring.depth)

    def caution_mass(self) -> Iterator[str]:
        return modes.mass_cautions(self, self.vibration, self.material.unit_weight)

    def caution_thickness(self) -> Iterator[str]:
        """A plate's span counts for its radius. Beside a pole nothing counts."""
        ends, widths = self.meridian.ends, self._widths()[:, None]
        curvatures = np.maximum(np.abs(ends.k), np.abs(ends.c) / widths).clip(1 / (4 * widths))
        yield from shared.thick_wall(float((1 / (curvatures * ends.t)).min()))
        yield from too_thin("radius", ends.r.max(), ends.t.max())

    def caution_stocky_rings(self) -> Iterator[str]:
        for number, ring in enumerate(self.rings if self.has_varying_load else (), 1):
            if (ratio := self.meridian.corners[0, ring.joint - 1] / max(ring.width, ring.depth)) < STOCKY:
                yield (
                    f"ring {number} has a radius of only {ratio:.2g} times its longer side. A real one shears, and "
                    "this one does not: under a load that varies round it, its forces and reactions may be out by "
                    "a fifth"
                )

    def caution_warped_rings(self) -> Iterator[str]:
        """(R3) keeps a ring's section plane only along the line from its joint through its centroid."""
        for number, support in enumerate(self.supports if self.has_varying_load else (), 1):
            centroid, point = (self.offset_at(support.joint, offset) for offset in (None, support.offset))
            off_line = abs(point.outward * centroid.upward - point.upward * centroid.outward)
            if off_line > IN_LINE * self.meridian.corners[0, support.joint - 1] * self.meridian.ends.t.min():
                yield (
                    f"support {number} is not in line with its joint and the ring's centroid. Under a load that varies "
                    "round the ring, its S then depends on how the section warps, and may be out by tens of per cent; "
                    "the forces beside it by a few"
                )

    def caution_loads(self) -> Iterator[str]:
        yield from shared.specific_gravities(self)
        yield from load_rules.cautions(self)

    def _widths(self) -> FloatArray:
        """Each segment's greatest radius."""
        return self.meridian.at(self.meridian.spaced(5)).r.max(axis=1)

    def _one_at_each_joint(self, key: str, members: Sequence[Ring | Support]) -> Problems:
        for index, member in enumerate(members):
            if (first := [one.joint for one in members].index(member.joint)) < index:
                fault = f"joint {member.joint} already has {key[:-1]} {first + 1}, and takes only one"
                yield Problem((key, index, "joint"), fault)
            yield from joint_problems(self, (key, index), member.joint, member.offset)

    def _tendon_place(self, key: Key, tendon: Tendon) -> Problems:
        yield from counted((*key, "ring"), tendon.ring, len(self.rings), "ring")
        yield from counted((*key, "segment"), tendon.segment, len(self.segments), "segment")
        if tendon.ring and tendon.ring <= len(self.rings):
            half = self.rings[tendon.ring - 1].depth / 2
            yield from outside((*key, "eccentricity"), tendon.eccentricity, -half, half, "the ring")
        if tendon.segment and tendon.segment - 1 in self.of_type("plate"):
            yield Problem((*key, "segment"), "a plate has no height to wind a band on; put the tendon in a ring")
        elif tendon.segment and tendon.segment <= len(self.segments):
            yield from outside((*key, "z"), tendon.z, *self.heights([tendon.segment - 1]), "the segment")

    def _probe_keys(self, key: Key, probe: Probe) -> Problems:
        given = [name for name in ("ring", "support", "z", "r", "along") if getattr(probe, name) is not None]
        if not given:
            yield Problem(key, "this has no place; give z, r or along on a segment, or else ring or support")
        elif clashing := [*given[1:], *["segment"] * bool(probe.segment and (probe.ring or probe.support))]:
            yield Problem((*key, clashing[0]), f"cannot go with {given[0]}; a probe has one place")
        elif not (probe.ring or probe.support or probe.segment) and len(self.segments) > 1:
            yield Problem((*key, "segment"), "missing; it is needed where there are several")
        for name in ("segment", "ring", "support"):
            yield from counted((*key, name), getattr(probe, name), len(getattr(self, f"{name}s")), name)

    def _probe_place(self, key: Key, probe: Probe) -> Problems:
        if probe.ring or probe.support or len(places := self.places_of(probe)) == 1:
            return
        name, segment = "r" if probe.z is None else "z", (probe.segment or 1) - 1
        s = np.r_[self.meridian.inside_ends[segment], self.meridian.upright([segment])]
        values, got = getattr(self.meridian.at(s), name).round(9) + 0.0, f"got {getattr(probe, name):g}, which"
        if places:
            yield Problem((*key, name), f"{got} names more than one point of segment {segment + 1}; place it by along")
        else:
            allowed = f"allowed: {values.min():.7g} to {values.max():.7g}"
            yield Problem((*key, name), f"{got} is outside segment {segment + 1}; {allowed}")


def _tendon_keys(key: Key, tendon: Tendon) -> Problems:
    in_ring, in_band = ("ring", "force", "eccentricity"), ("segment", "force_per_height", "z")
    is_band = tendon.ring is None and (tendon.segment or tendon.force_per_height)
    own, others = (in_band, in_ring) if is_band else (in_ring, in_band)
    forms = "a tendon has ring and force, or else segment and force_per_height"
    yield from (Problem((*key, name), f"missing; {forms}") for name in own[:2] if getattr(tendon, name) is None)
    yield from (
        Problem((*key, name), f"cannot go with {own[0]}; {forms}")
        for name in others
        if getattr(tendon, name) is not None
    )
