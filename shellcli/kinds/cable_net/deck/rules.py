"""The keys of a `cable-net` deck, and the rules between them."""

import math
from collections.abc import Collection, Iterator, Mapping
from functools import cached_property
from itertools import pairwise
from typing import ClassVar

from pydantic import Field

from shellcli import units
from shellcli.deck import modes
from shellcli.deck.base import LoadedDeck, Problems
from shellcli.deck.fields import (
    ByType,
    Length,
    Name,
)
from shellcli.errors import Key, Problem, choices, listed
from shellcli.kinds.cable_net.deck import slips
from shellcli.kinds.cable_net.deck.keys import (
    MOST_BEAM_SEGMENTS,
    MOST_NODES,
    MOST_SEGMENTS,
    PRESTRESS,
    USUAL,
    Bar,
    Beam,
    Point,
    Probe,
    Support,
    Temperature,
)
from shellcli.spelling import look_alike

MOST_RESULTS = 4_000_000  # rows of all the cases' tables together
LARGEST_ROLL = 45  # degrees, of a section about its beam from one segment to the next


class Deck(LoadedDeck[ByType[Point | Temperature]]):
    REFUSED: ClassVar[Mapping[str, str]] = {"buckling": modes.NET_BUCKLING}

    nodes: dict[Name, tuple[Length, Length, Length]] = Field(
        min_length=2, max_length=MOST_NODES, description="Each node's x, y and z, as drawn; z is up."
    )
    supports: dict[Name, Support] = Field(
        {}, description="By node: pinned (ux uy uz), fixed (all six), or a list of any of ux uy uz rx ry rz."
    )
    cables: dict[Name, Bar] = Field({}, description="Members that take only tension, clamped at each of their nodes.")
    bars: dict[Name, Bar] = Field({}, description="Pin-ended struts and ties.")
    beams: dict[Name, Beam] = Field({}, description="Members that also bend and twist.")
    initial_loads: list[ByType[Point | Temperature]] = Field(
        [], description="Loads that act during prestressing and stay on, unfactored, in every case."
    )
    probes: dict[Name, Probe] = Field({}, max_length=10_000, description="Nodes and segments to report, by name.")
    vibration: modes.Asked[modes.LoadedVibration] = Field(
        None, description="Asks for natural frequencies. The initial loads always count as mass."
    )

    def each_member(self) -> Iterator[tuple[Key, Bar | Beam]]:
        for group in ("cables", "bars", "beams"):
            for name, member in getattr(self, group).items():
                yield (group, name), member

    @cached_property
    def size(self) -> float:
        """The longest side of the box around the nodes as drawn."""
        return max(max(axis) - min(axis) for axis in zip(*self.nodes.values(), strict=True))

    def members(self) -> dict[str, Bar | Beam]:
        return {**self.cables, **self.bars, **self.beams}

    def held(self, node: str) -> list[str]:
        """The directions in which a support holds its node."""
        support = self.supports[node]
        if isinstance(support, list):
            return list(support)
        return {"pinned": ["ux", "uy", "uz"], "fixed": ["ux", "uy", "uz", "rx", "ry", "rz"]}.get(support, [support])

    def _all_loads(self) -> Iterator[tuple[Key, Point | Temperature]]:
        yield from ((("initial_loads", index), load) for index, load in enumerate(self.initial_loads))
        yield from self.each_load()

    def _unknown_nodes(self, key: Key, names: list[str]) -> Problems:
        for name in names:
            if name not in self.nodes:
                yield Problem(key, _unknown("node", name, self.nodes))

    def check_members(self) -> Problems:
        seen: dict[object, object] = {}
        for key, member in self.each_member():
            if seen.setdefault(key[1], key[0]) != key[0]:
                yield Problem(key, f"one of the {seen[key[1]]} already has this name")
            yield from self._unknown_nodes((*key, "nodes"), member.nodes)
        if not seen:
            yield Problem(("cables",), "the deck has no members; give cables, bars or beams")

    def check_vibration(self) -> Problems:
        yield from modes.vibration_problems(self, self.vibration)
        if self.vibration and not self.vibration.mass and not self.initial_loads:
            yield Problem(("vibration",), "the net has no mass; give initial_loads, or name load cases in mass")

    def check_size(self) -> Problems:
        segments = sum(len(member.nodes) - 1 for _, member in self.each_member())
        bent = sum(len(beam.nodes) - 1 for beam in self.beams.values())
        for key, count, most in (("cables", segments, MOST_SEGMENTS), ("beams", bent, MOST_BEAM_SEGMENTS)):
            if count > most:
                yield Problem((key,), f"got {count} segments in all; allowed: at most {most}")
        allowed = MOST_RESULTS // (segments + len(self.nodes))
        if len(self.factors()) > allowed:
            yield Problem(("loads",), f"got {len(self.factors())} cases; a net of this size may have {allowed}")

    def check_segment_lengths(self) -> Problems:
        size = self.size
        for key, member in self.each_member():
            drawn_matters = isinstance(member, Beam) or (member.force_density is None and member.length is None)
            for number, (first, second) in enumerate(pairwise(member.nodes), 1):
                if first == second:
                    yield Problem((*key, "nodes"), f"segment {number} joins node {first} to itself")
                elif (
                    drawn_matters
                    and first in self.nodes
                    and second in self.nodes
                    and math.dist(self.nodes[first], self.nodes[second]) <= 1e-9 * size
                ):
                    yield Problem(
                        (*key, "nodes"), f"segment {number} has no length: nodes {first} and {second} are at one place"
                    )

    def check_prestress(self) -> Problems:
        for key, member in self.each_member():
            if isinstance(member, Beam):
                continue
            used = [name for name in PRESTRESS if getattr(member, name) is not None]
            if len(used) > 1:
                yield Problem((*key, used[1]), f"cannot go with {used[0]}; give at most one of {', '.join(PRESTRESS)}")
            for name in used:
                yield from _prestress_problems((*key, name), member, member.each(name))

    def check_sections(self) -> Problems:
        for name, beam in self.beams.items():
            yield from beam.problems(("beams", name))

    def check_axes(self) -> Problems:
        for name, beam in self.beams.items():
            if beam.up is not None and not any(beam.up):
                yield Problem(("beams", name, "up"), "got [0, 0, 0], which is no direction")
            elif beam.up is not None and all(node in self.nodes for node in beam.nodes):
                from shellcli.kinds.cable_net.deck import axes

                if along := axes.segments_along([self.nodes[node] for node in beam.nodes], beam.up):
                    fault = f"lies within 5° of segment {along[0]}, and cannot fix its axes"
                    yield Problem(("beams", name, "up"), f"{fault}; give a direction across the beam")

    def check_supports(self) -> Problems:
        turning = {node for beam in self.beams.values() for node in beam.nodes}
        for node, support in self.supports.items():
            yield from self._unknown_nodes(("supports", node), [node])
            if node in self.nodes and node not in turning and all(way[0] == "r" for way in self.held(node)):
                yield Problem(("supports", node), f"{support} holds nothing: a node without beams has no rotations")

    def check_loads(self) -> Problems:
        members = self.members()
        for key, load in self._all_loads():
            if isinstance(load, Point):
                yield from self._unknown_nodes((*key, "nodes"), load.nodes)
                if (load.value is None) == (load.force is None):
                    yield Problem(key, "give either value (downward) or force ([x, y, z]), and not both")
            else:
                for name in load.members or ():
                    if name not in members:
                        yield Problem((*key, "members"), _unknown("member", name, members))

    def check_probes(self) -> Problems:
        members = self.members()
        for name, probe in self.probes.items():
            key = ("probes", name)
            if (probe.node is None) == (probe.member is None):
                yield Problem(key, "give either node or member, and not both")
            elif probe.node is not None:
                yield from self._unknown_nodes((*key, "node"), [probe.node])
                if probe.segment is not None:
                    yield Problem((*key, "segment"), "goes with member, not with node")
            elif probe.member not in members:
                yield Problem((*key, "member"), _unknown("member", probe.member, members))
            elif (probe.segment or 1) > (count := len(members[probe.member].nodes) - 1):
                yield Problem((*key, "segment"), f"got {probe.segment}; {probe.member} has segments 1 to {count}")

    def _idle_nodes(self) -> list[str]:
        joined = {node for _, member in self.each_member() for node in member.nodes}
        return [node for node in self.nodes if node not in joined] if joined else []

    def check_idle_nodes(self) -> Problems:
        for node in self._idle_nodes():
            if node not in self.supports:
                yield Problem(("nodes", node), "no member touches this node, and no support holds it")

    def cautions(self) -> Iterator[str]:
        if idle := self._idle_nodes():
            yield f"supports that no member touches: {', '.join(idle[:12])}{', ...' * (len(idle) > 12)}"
        for name, beam in self.beams.items():
            if beam.section.Iv != beam.section.Ih and len(beam.nodes) > 2:
                from shellcli.kinds.cable_net.deck import axes

                turns = axes.turns([self.nodes[node] for node in beam.nodes], beam.up)
                if nodes := [node for node, turn in zip(beam.nodes[1:-1], turns, strict=True) if turn > LARGEST_ROLL]:
                    yield (
                        f"the axes of beam {name} turn about it by up to {max(turns):.0f}° at node {listed(nodes)}, "
                        "so Iv and Ih change places there, or Mv and Mh change sign; give the beam an `up`, or split it"
                    )

    def caution_units(self) -> Iterator[str]:
        unit, metres = self.units.length, self.size * self.system.size(units.LENGTH)
        if metres and not USUAL.low <= metres <= USUAL.high:
            yield f"the nodes spread over {self.size:g} {unit}, which is implausible; check the deck's `units`"
        for (group, name), member in self.each_member():
            if isinstance(member, Beam):
                yield from member.cautions(f"beam {name}", self.size, self.system)
            elif member.length and (longest := max(member.each("length"))) > 10 * self.size > 0:
                yield f"{group}.{name}.length = {longest:g} is implausible in a net of {self.size:g}; check its unit"

    def caution_drawn_twice(self) -> Iterator[str]:
        pin_ended = {name: member.nodes for name, member in (*self.cables.items(), *self.bars.items())}
        bent = {name: beam.nodes for name, beam in self.beams.items()}
        anchors = {node for node in self.supports if {"ux", "uy", "uz"} <= set(self.held(node))}
        chains = [*pin_ended.values(), *bent.values()]
        yield from slips.nodes_at_one_place(self.nodes, chains, anchors=anchors, size=self.size)
        yield from slips.members_entered_twice(pin_ended)
        yield from slips.members_entered_twice(bent)


def _unknown(what: str, name: str | None, names: Collection[str]) -> str:
    # A search for the nearest name is slow in a long list, and a large deck may have a thousand faults.
    advice = choices(name, names) if len(names) <= 200 else look_alike(str(name), names)
    return f"no {what} is called '{name}'" + (f"; {advice}" if advice else "")


def _prestress_problems(key: Key, member: Bar, values: list[float]) -> Problems:
    cable, name, count = key[0] == "cables", key[-1], len(member.nodes) - 1
    if len(values) != count:
        yield Problem(
            key, f"got {len(values)} values for {count} segment{'s' * (count > 1)}; give one, or one for each"
        )
    elif name == "force" and cable and min(values) < 0:
        yield Problem(key, f"got {min(values):g}; a cable takes no compression. Use a bar, or give its length")
    elif name == "force" and min(values) <= -member.EA:
        yield Problem(key, f"got {min(values):g}; the compression must be less than EA, {member.EA:g}")
    elif name == "force_density" and cable and min(values) <= 0:
        yield Problem(key, f"got {min(values):g}; in a cable it must be above 0 (positive)")
