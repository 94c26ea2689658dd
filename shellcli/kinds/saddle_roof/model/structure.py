"""From a deck to the net that `discrete` solves: members, supports, loads and probes."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from shellcli.kinds._net.model import Analysis, Reading, node_probe
from shellcli.kinds.saddle_roof.deck import Deck, Probe
from shellcli.kinds.saddle_roof.model import form
from shellcli.kinds.saddle_roof.model.layout import Layout, Lines, layout
from shellcli.kinds.saddle_roof.model.loads import NodalLoads
from shellcli.kinds.saddle_roof.model.roof import Roof
from shellcli.mechanics.net.model import Net, Segments, bars, beams, cables, chain
from shellcli.numerics.arrays import FloatArray, IntArray, first_peak

SHORTEST_BEAM = 1e-3  # of the mean half span; a shorter one is so stiff that rounding swamps the cables' forces
SINGLE = ("contour", "tie")  # the groups that are one member each


class Structure(NamedTuple):
    roof: Roof
    layout: Layout
    form: form.PrestressedForm
    analysis: Analysis
    groups: dict[str, IntArray]  # the segments of carrying, stretching, contour, tie, brace and batten, where present
    posts: IntArray  # the nodes that stand on one
    loads: NodalLoads


def structure(deck: Deck) -> Structure:
    roof = Roof.of(deck)
    plan = layout(
        roof,
        batten_directions=deck.battens.directions if deck.battens else 0,
        shortest=min(SHORTEST_BEAM * (roof.a + roof.b) / 2, 0.05 * min(roof.dx, roof.dy)) if deck.beam else 0.0,
    )
    given = deck.stretching.prestress
    found = form.find(roof, plan, given and given / deck.carrying.prestress)
    anchors = [(x, 0.0, -roof.fy - deck.braces.depth) for x in (roof.a, -roof.a)] if deck.braces else []
    nodes = np.vstack([plan.nodes, *anchors])
    nodes[: plan.crossings, 2] = found.heights
    names = [f"c{carrying}s{stretching}" for carrying, stretching in (plan.cables + 1).tolist()]
    names += [f"edge{k + 1}" for k in range(len(plan.contour))] + [f"anchor{k + 1}" for k in range(len(anchors))]

    parts, groups, members, numbers = [], {}, list[str](), list[int]()
    for group, line, segments in _members(deck, plan, nodes, found.ratio):
        parts.append(segments)
        groups[group] = len(members) + np.arange(len(line))
        labels = [group] if group in SINGLE else [f"{group}{k + 1}" for k in range(line[-1] + 1)]
        members += np.array(labels, dtype=object)[line].tolist()
        numbers += (np.arange(len(line)) - np.searchsorted(line, line) + 1).tolist()

    held = np.zeros((len(nodes), 6), dtype=bool)
    held[len(plan.nodes) if deck.beam else plan.crossings :, :3] = True
    posts = {
        "none": plan.high[:0],
        "corners": plan.high,
        "midpoints": np.r_[plan.high, plan.midpoints],
        "all": np.setdiff1d(plan.contour, plan.low),
    }[deck.posts]
    if deck.beam:
        held[plan.low, 0::2] = held[plan.high, 1] = held[posts, 2] = True  # 0::2 are ux, uz and ry

    loads = NodalLoads(deck, roof, plan)
    analysis = Analysis(
        net=Net(
            nodes, held, Segments.joined(parts), names.__getitem__, {} if deck.beam or deck.battens else plan.mirrors
        ),
        nodes=names,
        members=members,
        numbers=numbers,
        cases=loads.cases(len(nodes)),
        optional=deck.combined_cases(),
        probes={name: _probe(probe, roof, plan, groups) for name, probe in deck.probes.items()},
    )
    return Structure(roof, plan, found, analysis, groups, posts, loads)


def _members(deck: Deck, plan: Layout, nodes: FloatArray, ratio: float) -> Iterator[tuple[str, IntArray, Segments]]:
    """Each group's name, the member of each of its segments, and the segments."""
    for group, lines, EA, prestress in (
        ("carrying", plan.carrying, deck.carrying.EA, deck.carrying.prestress),
        ("stretching", plan.stretching, deck.stretching.EA, deck.carrying.prestress * ratio),
    ):
        yield group, lines.line, cables(lines.ends, EA=EA, density=prestress / form.plan_lengths(plan, lines))
    if beam := deck.beam:
        ring = chain(np.r_[plan.contour, plan.contour[0]])
        yield "contour", 0 * plan.contour, beams(ring, E=beam.E, G=beam.shear_modulus, section=beam.section)
    if deck.tie:
        yield "tie", np.arange(1), cables(plan.low[::-1], EA=deck.tie.EA, fitted=True)
    if braces := deck.braces:
        ends = np.column_stack([plan.low[[0, 0, 1, 1]], len(plan.nodes) + np.array([0, 1, 1, 0])])
        length = np.linalg.norm(nodes[ends[0, 1]] - nodes[ends[0, 0]])
        density = braces.prestress / length if braces.prestress else np.nan
        yield "brace", np.arange(4), cables(ends, EA=braces.EA, density=density, fitted=not braces.prestress)
    if deck.battens:
        yield "batten", plan.battens.line, bars(plan.battens.ends, EA=deck.battens.EA, fitted=True)


def _probe(probe: Probe, roof: Roof, plan: Layout, groups: dict[str, IntArray]) -> dict[str, Reading]:
    if probe.contour is not None:
        x, y, _ = plan.nodes[plan.contour].T
        place = first_peak(-np.abs((np.degrees(np.arctan2(y, x)) - probe.contour + 180) % 360 - 180))
        readings = node_probe(int(plan.contour[place]), reactions="contour" not in groups)
        if "contour" in groups:
            leaving = [int(groups["contour"][place])]
            forces = {"N": "N", "T": "T", "Mv": "Mv_start", "Mh": "Mh_start"}
            readings |= {key: Reading(quantity, leaving) for key, quantity in forces.items()}
        return readings
    x, y, _ = plan.nodes[: plan.crossings].T
    distance = np.hypot(x - probe.x, y - probe.y)
    nearest = np.flatnonzero(distance <= distance.min() + 1e-9 * roof.a)
    node = int(nearest[np.lexsort((y[nearest], x[nearest]))[-1]])

    def meeting(group: str, lines: Lines) -> list[int]:
        before = int(groups[group][np.argmax(lines.ends[:, 1] == node)])
        return [before, before + 1]

    carrying, stretching = meeting("carrying", plan.carrying), meeting("stretching", plan.stretching)
    return {
        **node_probe(node),
        "N_carrying": Reading("N", carrying),
        "N_stretching": Reading("N", stretching),
        "Hx": Reading("Nx", carrying, 1 / roof.dy),
        "Hy": Reading("Ny", stretching, 1 / roof.dx),
    }
