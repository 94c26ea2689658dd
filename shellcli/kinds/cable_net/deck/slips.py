"""Slips in drawing a net that leave its deck valid: two nodes at one place, and a member entered twice."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise

from shellcli.errors import listed

Place = tuple[float, float, float]
OF_SIZE, OF_SEGMENT = 2e-4, 0.01  # nodes are at one place if nearer than both these shares, of the net and its shortest
_SKEW = (0.8017, 0.5331, 0.2703)  # a unit vector to which no row of a regular net is square


def nodes_at_one_place(
    nodes: Mapping[str, Place], chains: Sequence[Sequence[str]], *, anchors: Collection[str], size: float
) -> Iterator[str]:
    """Two anchors may share a place, and so may nodes that are joined there, as a start for form finding."""
    segments = [(nodes[first], nodes[second]) for chain in chains for first, second in pairwise(chain)]
    shortest = min((math.dist(start, end) for start, end in segments if start != end), default=0.0)
    placeholders = {start for start, end in segments if start == end}
    drawn = {name: place for name, place in nodes.items() if place not in placeholders}
    groups = [
        " and ".join(names[:4])
        for names in _coincident(drawn, min(OF_SIZE * size, OF_SEGMENT * shortest))
        if not all(name in anchors for name in names)
    ]
    if groups:
        yield (
            f"nodes {listed(groups, most=8)} are at the same place, but are not joined, so no force passes between "
            "them; where members meet, give them one node"
        )


def _coincident(nodes: Mapping[str, Place], reach: float) -> list[list[str]]:
    """Groups of nodes within `reach` of one of them. In order along a skew line, only neighbours need comparing."""
    a, b, c = _SKEW
    along = {name: a * x + b * y + c * z for name, (x, y, z) in nodes.items()}
    groups: list[list[str]] = []
    for name in sorted(nodes, key=along.__getitem__):
        index = len(groups) - 1
        while index >= 0 and along[name] - along[groups[index][0]] <= reach:
            if math.dist(nodes[name], nodes[groups[index][0]]) <= reach:
                groups[index].append(name)
                break
            index -= 1
        else:
            groups.append([name])
    return [group for group in groups if len(group) > 1]


def members_entered_twice(chains: Mapping[str, Sequence[str]]) -> Iterator[str]:
    members: dict[frozenset[str], list[str]] = defaultdict(list)
    for name, chain in chains.items():
        for ends in pairwise(chain):
            members[frozenset(ends)].append(name)
    repeats: dict[tuple[str, ...], frozenset[str]] = {}
    for segment, names in members.items():
        if len(names) > 1:
            repeats.setdefault(tuple(names), segment)
    if repeats:
        places = [f"{' and '.join(names[:4])} between {' and '.join(sorted(ends))}" for names, ends in repeats.items()]
        yield (
            f"members join the same nodes twice: {listed(places, most=8)}. Their stiffnesses and prestress add up; "
            "if that is meant, enter them as one"
        )
