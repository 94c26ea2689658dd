"""Warnings about a solved net."""

from collections.abc import Iterator, Mapping

import numpy as np

from shellcli.errors import listed
from shellcli.kinds._net.model import Analysis
from shellcli.mechanics.net.axial import norms
from shellcli.mechanics.net.model import BEAM, NetState
from shellcli.numerics.arrays import BoolArray, FloatArray, IntArray, first_peak

FORCE_CHANGE = 0.01
LARGE_STRAIN = 0.05  # beyond the elastic range of steel and fibre ropes
LARGE_MOVE = 0.25  # of the structure's size
EULER_SHARE = 0.1  # of a segment's own buckling load; one straight element then overrates that load by about 8 %
TIPPING_SHARE = EULER_SHARE**0.5  # a moment softens a beam by its square, where a thrust does so by itself
LARGE_BEND = 0.15  # rad, between a beam segment's end and its chord


def cautions(analysis: Analysis, prestressed: NetState, states: Mapping[str, NetState]) -> list[str]:
    """All warnings: of the prestressed state, and then of each case that differs from it."""
    found = [
        f"prestressed state: {text}" for text in (*_changed_forces(analysis, prestressed), *_of(analysis, prestressed))
    ]
    for name, state in states.items():
        if state is not prestressed:
            found += [
                f"case {name}: {text}" for text in (*_of(analysis, state), *_loose_struts(analysis, prestressed, state))
            ]
    return found


def hollows(z: FloatArray, pairs: IntArray, *, level: float) -> BoolArray:
    """The nodes of a surface that lie lower, by more than `level`, than every node that `pairs` (m, 2) join them to."""
    lowest = np.full(len(z), np.inf)
    np.minimum.at(lowest, pairs, z[pairs[:, ::-1]])
    return z < lowest - level


def _of(analysis: Analysis, state: NetState) -> Iterator[str]:
    segments = analysis.net.segments
    if (slack := state.gone_slack).any():
        yield f"slack cables, which carry nothing: {_members(analysis, slack)}"
    if state.jumps:
        tilts = np.degrees(np.max([jump.turns for jump in state.jumps], axis=0))
        yield (
            f"cables slacken at load factor {state.jumps[0].factor:.3g}, and the structure jumps until they catch it: "
            f"{_segment(analysis, first_peak(tilts))} tilts at once by {tilts.max():.2g}°. The state given is "
            "stable, but the strut may lean another way, and the jolt is not included; more prestress avoids it"
        )
    if state.loose.any():
        names = [analysis.nodes[node] for node in np.flatnonzero(state.loose).tolist()]
        yield (
            f"only members without force hold node{'s' * (len(names) > 1)} {listed(names)}: "
            "the place given is one of many that are in equilibrium"
        )
    strain = np.abs(state.N) / segments.EA
    if strain.max() > LARGE_STRAIN:
        worst = first_peak(strain)
        yield (
            f"{_segment(analysis, worst)} is strained by {100 * strain[worst]:.3g} %, which few materials bear "
            "elastically; check EA, the loads and their units"
        )
    moved = norms(state.displacements)
    if moved.max() > LARGE_MOVE * np.linalg.norm(np.ptp(state.positions - state.displacements, axis=0)):
        node = first_peak(moved)
        yield (
            f"node {analysis.nodes[node]} moves by {moved[node]:.3g}, over a quarter of the structure's size; "
            "check the supports, and that loads of fixed size and direction still apply"
        )
    yield from _coarse_beams(analysis, state)


def _loose_struts(analysis: Analysis, prestressed: NetState, state: NetState) -> Iterator[str]:
    struts = (state.N < 0) & prestressed.loose[analysis.net.segments.ends].any(axis=1)
    if struts.any():
        yield (
            f"struts that start out loose may lean either way, so other equilibria may exist: "
            f"{_members(analysis, struts)}. Prestress the cables that hold them"
        )


def _coarse_beams(analysis: Analysis, state: NetState) -> Iterator[str]:
    beam = np.flatnonzero(analysis.net.segments.sort == BEAM)
    if not len(beam):
        return
    rigidity, length = analysis.net.segments.rigidity[beam], state.unstressed[beam]
    share = -state.N[beam] * length**2 / (np.pi**2 * rigidity[:, 1:].min(axis=1))
    if share.max() > EULER_SHARE:
        worst = first_peak(share)
        yield (
            f"{_segment(analysis, beam[worst])} carries {100 * share[worst]:.0f} % of its own Euler load. A segment "
            "cannot buckle between its nodes, so stability is overrated and moments are too low: use shorter segments"
        )
    share = _tipping_shares(state.moments[beam], rigidity, length)
    if share.max() > TIPPING_SHARE:
        worst = first_peak(share)
        yield (
            f"{_segment(analysis, beam[worst])} carries {100 * share[worst]:.0f} % of its own tipping moment. "
            "A segment cannot buckle sideways and twist between its nodes, so stability is overrated: "
            "use shorter segments"
        )
    bend = np.abs(state.moments[beam, 1:]) * length[:, None] / (2 * rigidity[:, [1, 1, 2, 2]])
    if bend.max() > LARGE_BEND:
        worst = first_peak(bend.max(axis=1))
        yield f"{_segment(analysis, beam[worst])} is bent too sharply for one straight element: use shorter segments"


def _tipping_shares(moments: FloatArray, rigidity: FloatArray, length: FloatArray) -> FloatArray:
    """Each segment's moment about its strong axis, over the even moment that tips it between forks at its ends.

    That is (π/L) √(EI GJ/(1 − I/I_strong)), with I about the weak axis (Prandtl, 1899; Reissner, 1904), so a section
    that is as stiff both ways never tips.
    """
    GJ, EIv, EIh = rigidity.T
    Mv, Mh = (np.abs(ends).max(axis=1) for ends in (moments[:, 1:3], moments[:, 3:]))
    weak, strong = np.minimum(EIv, EIh), np.maximum(EIv, EIh)
    return np.where(EIv > EIh, Mv, Mh) * length / np.pi * np.sqrt((1 - weak / strong) / (weak * GJ))


def _changed_forces(analysis: Analysis, prestressed: NetState) -> Iterator[str]:
    given = analysis.net.segments.force
    change = np.nan_to_num(np.abs(prestressed.N - given))
    size = np.nan_to_num(np.abs(given))
    changed = change > FORCE_CHANGE * size + 1e-7 * np.abs(prestressed.N).max()
    if changed.any():
        worst = first_peak(np.where(changed, change / (change + size + 1e-300), 0.0))
        heated = analysis.initial is not None and np.any(analysis.initial.strain)
        cause = "hold at the initial temperature, so" if heated else "balance as drawn, so the nodes move and"
        yield (
            f"the given forces do not {cause} `force` changes by over 1 % in {_members(analysis, changed)}; "
            f"most in {_segment(analysis, worst)}, from {given[worst]:.5g} to {prestressed.N[worst]:.5g}"
        )


def _segment(analysis: Analysis, index: int) -> str:
    return f"{analysis.members[index]} (segment {analysis.numbers[index]})"


def _members(analysis: Analysis, chosen: BoolArray) -> str:
    """The chosen segments by member, as in `upper (segments 1-3, 6)`."""
    numbers: dict[str, list[int]] = {}
    for index in np.flatnonzero(chosen).tolist():
        numbers.setdefault(analysis.members[index], []).append(analysis.numbers[index])
    return listed([f"{name} (segment{'s' * (len(own) > 1)} {runs(own)})" for name, own in numbers.items()])


def runs(numbers: list[int]) -> str:
    """Rising whole numbers, as in `1-3, 6`."""
    groups = np.split(numbers, np.flatnonzero(np.diff(numbers) != 1) + 1)
    return listed([f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in groups])
