"""From a deck's names and keys to arrays."""

from collections.abc import Iterable

import numpy as np

from shellcli.errors import DeckError, Key, Problem
from shellcli.kinds._net.model import Actions, Analysis, Probe, node_probe, segment_probe
from shellcli.kinds.cable_net.deck import Deck
from shellcli.kinds.cable_net.deck.keys import PRESTRESS, Bar, Beam, Point, Temperature
from shellcli.mechanics.net.bending import UP
from shellcli.mechanics.net.model import DIRECTIONS, Net, Segments, bars, beams, cables, chain


def analysis_of(deck: Deck) -> Analysis:
    names, members = list(deck.nodes), deck.members()
    number = {name: index for index, name in enumerate(names)}
    held = np.zeros((len(names), 6), dtype=bool)
    for node in deck.supports:
        held[number[node], [DIRECTIONS.index(direction) for direction in deck.held(node)]] = True
    groups = [_segments(member, [number[node] for node in member.nodes], key[0]) for key, member in deck.each_member()]
    net = Net(np.array(list(deck.nodes.values())), held, Segments.joined(groups), names.__getitem__)
    counts = [len(member.nodes) - 1 for member in members.values()]
    first = dict(zip(members, np.cumsum([0, *counts]).tolist(), strict=False))

    def actions(key: Key, factored: Iterable[tuple[float, Point | Temperature]]) -> Actions:
        loads, strain = np.zeros_like(net.nodes), dict.fromkeys(members, 0.0)
        for factor, load in factored:
            if isinstance(load, Point):
                force = load.force or (0.0, 0.0, -(load.value or 0.0))
                loads[[number[node] for node in load.nodes]] += factor * np.array(force)
            else:
                for name in load.members or members:
                    strain[name] += factor * load.value * members[name].alpha
        if abs(strain[worst := max(strain, key=lambda name: abs(strain[name]))]) > 0.25:
            raise DeckError([Problem(key, f"alpha·ΔT of {worst} is {strain[worst]:.3g}; allowed: -0.25 to 0.25")])
        return Actions(loads, np.repeat(list(strain.values()), counts))

    probes: dict[str, Probe] = {}
    for name, probe in deck.probes.items():
        if probe.node is not None:
            probes[name] = node_probe(number[probe.node], reactions=probe.node in deck.supports)
        elif probe.member is not None:
            probes[name] = segment_probe(net, first[probe.member] + (probe.segment or 1) - 1)
    return Analysis(
        net=net,
        nodes=names,
        members=[name for name, count in zip(members, counts, strict=True) for _ in range(count)],
        numbers=[segment for count in counts for segment in range(1, count + 1)],
        cases={
            name: actions(("loads" if name in deck.loads else "combinations", name), deck.factored_loads(name))
            for name in deck.factors()
        },
        optional=deck.combined_cases(),
        probes=probes,
        initial=actions(("initial_loads",), ((1.0, load) for load in deck.initial_loads)),
    )


def _segments(member: Bar | Beam, nodes: list[int], group: object) -> Segments:
    if isinstance(member, Beam):
        return beams(chain(nodes), E=member.E, G=member.shear_modulus, section=member.section, up=member.up or UP)
    force, length, density = (member.each(key) for key in PRESTRESS)
    make = cables if group == "cables" else bars
    return make(chain(nodes), EA=member.EA, force=force, length=length, density=density)
