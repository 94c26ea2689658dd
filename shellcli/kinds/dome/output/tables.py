"""From a state to a Result's summaries, probes and tables."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from shellcli.kinds._revolution.model import Body
from shellcli.kinds._revolution.output import tables as shared
from shellcli.kinds._revolution.output.tables import EDGE_ROWS, EXTREMES
from shellcli.kinds.dome.deck import Deck
from shellcli.kinds.dome.solver import members
from shellcli.kinds.dome.solver.members import RANGED
from shellcli.kinds.dome.solver.state import DomeState
from shellcli.mechanics.revolution.harmonic import FIELDS
from shellcli.mechanics.revolution.peaks import Range, WallPeak, peaks_of, reaction_ranges
from shellcli.mechanics.revolution.series import GLOBAL
from shellcli.numerics.arrays import FloatArray, first_peak
from shellcli.numerics.peaks import merit
from shellcli.result import Case, Column, Quantity, Table
from shellcli.units import (
    DISPLACEMENT,
    FORCE,
    LENGTH,
    LINE_FORCE,
    LINE_MOMENT,
    MOMENT,
    NUMBER,
    PRESSURE,
    ROTATION,
    STRESS,
)

QUANTITIES = {
    **shared.QUANTITIES,
    "u": Quantity(DISPLACEMENT, "displacement along the meridian"),
    "w": Quantity(DISPLACEMENT, "deflection"),
    "Nx": Quantity(LINE_FORCE, "meridional force"),
    "Mx": Quantity(LINE_MOMENT, "meridional moment"),
    "Qx": Quantity(LINE_FORCE, "meridional shear"),
    "local_convergence_error": Quantity(NUMBER, "the estimated error of Qx and Qs, under a sector", 0.01),
    "r": Quantity(LENGTH),
    **dict.fromkeys(("segment", "joint", "ring", "type"), Quantity(NUMBER)),
    "ur": Quantity(DISPLACEMENT, "radial displacement"),
    "rotation": Quantity(ROTATION, "turn of the top outward"),
    "bed_pressure": Quantity(PRESSURE, "pressure on the bed"),
    **dict.fromkeys(("N", "N_ring"), Quantity(FORCE, "a ring's hoop force")),
    "M_ring": Quantity(MOMENT, "a ring's moment"),
    "M": Quantity(MOMENT, "moment", with_key=("H", LINE_MOMENT)),
    "Mh": Quantity(MOMENT, "a ring's moment in plan"),
    "T": Quantity(MOMENT, "a ring's torque"),
    "Vv": Quantity(FORCE, "a ring's vertical shear"),
    "Vh": Quantity(FORCE, "a ring's radial shear"),
    **{f"stress_{face}": Quantity(STRESS, f"stress at a ring's {face}") for face in ("top", "bottom")},
    **{
        name: Quantity(LINE_FORCE, f"{way} reaction")
        for name, way in zip("HSV", ("outward", "tangential", "upward"), strict=True)
    },
}
RING_PEAKS = ("N_ring_max", "N_ring_min", "M_ring_peak")
HEADLINE = (*shared.PEAKS, *RING_PEAKS)
MAIN = ("w_max", "w_min", "Ns_max", "Ns_min", "Mx_max", "Mx_min", "Nx_max", "Nx_min", "N_ring_max", "N_ring_min")
ENVELOPED = (*shared.ENVELOPED, "N_ring", "M_ring")
SIGNS = (
    "w is positive out of a wall, up from a roof and down from a floor. Forces are positive in tension, and moments "
    "with the other, inner face in tension: for a floor that is its top. x is along the meridian from the bottom up, "
    "and s round the ring. A ring's M is positive with its bottom in tension."
)


def joints(deck: Deck, body: Body) -> Table:
    places = body.named(deck.meridian.joints)
    columns = {"joint": range(1, len(deck.segments) + 2), "r": places["r"], "z": places["z"]}
    columns["type"] = [*(segment.type for segment in deck.segments), None]
    return Table.of("Joints", columns, note="Segment k runs from joint k to the next, and is of the type beside it.")


def case(deck: Deck, body: Body, state: DomeState, peaks: Mapping[str, WallPeak]) -> Case:
    ranges, s = [members.ring_ranges(state, ring) for ring in deck.rings], _rows(state)
    summary = shared.with_places(body, {**peaks, **_bed_peaks(deck, state)}) | _ring_peaks(ranges)
    summary |= state.estimates()
    tables = {"meridian": shared.along_meridian("Along the meridian", state, peaks, s, body.named(s))}
    if not state.axisymmetric:
        tables["ring"] = shared.round_the_ring(body, state, peaks)
    if ranges:
        tables["rings"] = _rings(ranges)
    tables["reactions"] = _reactions(deck, state)
    if deck.supports:
        tables["line-reactions"] = _line_reactions(deck, state)
    return Case(summary, _probes(deck, state), tables, strained=state.strained)


def _bed_peaks(deck: Deck, state: DomeState) -> dict[str, WallPeak]:
    found: dict[str, list[WallPeak]] = {"bed_pressure_max": [], "bed_pressure_min": []}
    beds = np.array([segment.bed or 0.0 for segment in deck.segments])
    for bed in np.unique(beds[beds > 0]).tolist():
        for some, peak in zip(found.values(), peaks_of(state, ("w_max", "w_min"), beds == bed).values(), strict=True):
            some.append(peak._replace(value=bed * peak.value))
    return {key: some[first_peak(merit(np.array(some)[:, 0], key[-3:]))] for key, some in found.items() if some}


def ring_peaks(deck: Deck, state: DomeState) -> dict[str, Any]:
    return _ring_peaks([members.ring_ranges(state, ring, ("N", "M")) for ring in deck.rings])


def _ring_peaks(ranges: Sequence[Mapping[str, Range]]) -> dict[str, Any]:
    summary: dict[str, Any] = {}
    for key in RING_PEAKS if ranges else ():
        name, _, ending = key.split("_")
        peaks = [peak for of_ring in ranges for peak in of_ring[name]]
        worst = first_peak(merit(np.array([peak.value for peak in peaks]), ending))
        summary |= {key: peaks[worst].value, f"ring_{key}": worst // 2 + 1, f"angle_{key}": peaks[worst].place[0] % 360}
    return summary


def _probes(deck: Deck, state: DomeState) -> dict[str, dict[str, float]]:
    on_shell = {name: probe for name, probe in deck.probes.items() if not (probe.ring or probe.support)}
    s, angles = np.reshape([(deck.places_of(one)[0], one.angle % 360) for one in on_shell.values()], (-1, 2)).T
    points = state.at_points((*GLOBAL, *FIELDS, "ur", "rotation"), s, angles) if on_shell else []
    found = dict(zip(on_shell, points, strict=True))
    for name, probe in deck.probes.items():
        if probe.ring or probe.support:
            degrees = np.array([probe.angle % 360])
            if probe.ring:
                values = members.round_ring(state, deck.rings[probe.ring - 1], degrees)
            else:
                values = members.round_support(state, deck.supports[(probe.support or 1) - 1].joint - 1, degrees)
            found[name] = {key: value.item() + 0.0 for key, value in values.items()}
        elif bed := deck.segments[(probe.segment or 1) - 1].bed:
            found[name]["bed_pressure"] = bed * found[name]["w"]
    return {name: found[name] for name in deck.probes}


def _rows(state: DomeState) -> FloatArray:
    """Equal steps along each segment, each kink of the load, and round figures in an edge zone that those miss."""
    structure, meridian, rows = state.structure, state.structure.meridian, []
    steps, rates = 10 if len(meridian.segments) < 3 else 5, structure.decay_rate(meridian.ends)
    for segment, (start, end) in enumerate(meridian.inside_ends):
        length, own = meridian.segments[segment].curve.length, list(np.linspace(start, end, steps + 1))
        for side, rate in enumerate(rates[segment] * (meridian.ends.r[segment] > 0)):
            distances = [float(f"{row / rate:.2g}") for row in EDGE_ROWS if row * steps < 0.9 * length * rate]
            own += [end - one if side else start + one for one in distances]
        own += [one for one in state.kinks if start < one < end and np.abs(own - one).min() > 1e-9 * length]
        rows += sorted(own)
    return np.array(rows)


def _rings(ranges: Sequence[Mapping[str, Range]]) -> Table:
    rows = [
        [number, extreme, *(of_ring[name][which].value + 0.0 for name in RANGED)]
        for number, of_ring in enumerate(ranges, 1)
        for which, extreme in enumerate(EXTREMES)
    ]
    note = (
        "Of the concrete, prestress included, each at its own angle. M has the bottom in tension, and Mh the inner "
        "face. The stresses are those of N and M."
    )
    return Table("Rings", ["ring", "extreme", *RANGED], rows, note, grouped=True)


def _reactions(deck: Deck, state: DomeState) -> Table:
    of_supports, of_beds, _ = state.whole
    rows = [
        [at + 1, None, one.type, *(of_supports[one.joint - 1] + 0.0).tolist()] for at, one in enumerate(deck.supports)
    ]
    rows += [[None, segment + 1, "bed", *(of_beds[segment] + 0.0).tolist()] for segment in state.structure.beds]
    note = (
        "What each exerts on the structure, in global axes. Moments are right-handed, about the point of the axis that "
        "is level with the support, or with the start of the bed's segment."
    )
    return Table("Reactions", ["support", "segment", "type", *shared.RESULTANT], rows, note)


def _line_reactions(deck: Deck, state: DomeState) -> Table:
    rows = [
        [number, extreme, *values]
        for number, support in enumerate(deck.supports, 1)
        for extreme, values in zip(
            EXTREMES, reaction_ranges(state, state.joints.reactions[:, support.joint - 1]).tolist(), strict=True
        )
    ]
    note = (
        "On the structure, per length of the support's circle, each at its own angle: H outward, S with the angle, V "
        "upward, and M turning the top outward."
    )
    columns: list[str | Column] = ["support", "extreme", *"HSV", Column("M", LINE_MOMENT)]
    return Table("Reactions round the edge", columns, rows, note, grouped=True)
