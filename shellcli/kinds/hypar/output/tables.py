"""Solved cases as summaries, probes and tables."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from shellcli.kinds.hypar.deck.keys import HOLDS_IN_PLAN
from shellcli.kinds.hypar.model.roof import Probes
from shellcli.kinds.hypar.solver import supports
from shellcli.kinds.hypar.solver.peaks import BEAM_PEAKS, Peak, beam_peaks, sag_peak, shell_peaks
from shellcli.kinds.hypar.solver.supports import REACTIONS
from shellcli.kinds.hypar.theories.marguerre import Shape
from shellcli.numerics.arrays import first_peak
from shellcli.numerics.peaks import merit
from shellcli.result import Case, Column, Quantity, Table
from shellcli.units import DISPLACEMENT, FORCE, LENGTH, LINE_FORCE, LINE_MOMENT, MOMENT, NUMBER, STRESS

if TYPE_CHECKING:
    from shellcli.kinds.hypar.solver.convergence import Answer

STATIONS = np.arange(9) / 8
SHELL_SIGNS = "uz is positive upward, forces in tension, and moments with the lower face in tension."
BEAM_SIGNS = (
    "A beam's N is positive in tension, Mv when sagging, and Mh with the outer face in tension; T is GJ·∂²uz/∂x∂y."
)
QUANTITIES = {
    "x": Quantity(LENGTH),
    "y": Quantity(LENGTH),
    "beam": Quantity(NUMBER),
    "factor": Quantity(NUMBER, "multiple of the case's load"),
    "ux": Quantity(DISPLACEMENT, "movement along x"),
    "uy": Quantity(DISPLACEMENT, "movement along y"),
    "uz": Quantity(DISPLACEMENT, "deflection"),
    "uz_centre": Quantity(DISPLACEMENT, "deflection at the centre of the plan"),
    "Nx": Quantity(LINE_FORCE, "membrane force along x"),
    "Ny": Quantity(LINE_FORCE, "membrane force along y"),
    "Nxy": Quantity(LINE_FORCE, "membrane shear"),
    "N1": Quantity(LINE_FORCE, "principal membrane force"),
    "N2": Quantity(LINE_FORCE, "principal membrane force"),
    "Mx": Quantity(LINE_MOMENT, "moment that stresses fibres along x"),
    "My": Quantity(LINE_MOMENT, "moment that stresses fibres along y"),
    "Mxy": Quantity(LINE_MOMENT, "twisting moment"),
    "M1": Quantity(LINE_MOMENT, "principal moment"),
    "M2": Quantity(LINE_MOMENT, "principal moment"),
    "stress1": Quantity(STRESS, "principal stress in a face"),
    "stress2": Quantity(STRESS, "principal stress in a face"),
    "N": Quantity(FORCE, "beam's axial force"),
    "Mv": Quantity(MOMENT, "beam's vertical moment"),
    "Mh": Quantity(MOMENT, "beam's moment in plan"),
    "T": Quantity(MOMENT, "beam's torque"),
    "stress_corner": Quantity(STRESS, "stress at a beam's corner, from N, Mv and Mh"),
    "spread": Quantity(DISPLACEMENT, "the low corners moving apart"),
    "tie_force": Quantity(FORCE, "in the tie; 0 without one"),
    "thrust": Quantity(FORCE, "horizontal reaction at a low corner"),
    "limit_factor": Quantity(NUMBER, "multiple of the load at loss of stability"),
    "total_load": Quantity(FORCE, "applied load, downward"),
    "degree": Quantity(NUMBER, "highest degree of the polynomials"),
    "convergence_error": Quantity(NUMBER, "change of uz from the degree before", 1e-3),
    "force_error": Quantity(NUMBER, "the same of forces and moments, at worst", 0.05),
    **{name: Quantity(FORCE) for name in REACTIONS[:3]},
    **{name: Quantity(MOMENT) for name in REACTIONS[3:]},
}


def case(answer: "Answer", probes: Probes, *, max_factor: float, show_curve: bool) -> Case:
    shape = answer.shape
    roof, surface = shape.roof, shape.roof.surface
    summary = _placed("uz_peak", sag_peak(shape))
    curve_note = "uz is positive upward."
    if shape.nonlinear and answer.limit and answer.limit.factor <= max_factor:
        summary["limit_factor"] = answer.limit.factor
        curve_note += f" At the last row the roof {answer.limit.cause}."
    for name, peak in shell_peaks(shape).items():
        summary |= _placed(name, peak)
    tables = {
        "load-deflection": Table(
            "Load and deflection",
            ["factor", "uz_centre", "uz_peak"],
            [list(row) for row in answer.curve],
            curve_note,
            on_request=not show_curve,
        )
    }
    peaks = beam_peaks(shape) if roof.beam else []
    if roof.beam:
        summary |= _worst_beam(peaks, BEAM_PEAKS[: 4 if roof.on_corners else 2]) | _low_corners(answer)
        rows = [[number, *(peak.value for peak in beam.values())] for number, beam in enumerate(peaks, 1)]
        tables["beam-peaks"] = Table("Extremes in each beam", ["beam", *BEAM_PEAKS], rows, BEAM_SIGNS)
        tables["reactions"] = _reactions(answer)
        tables["beams"] = _beams(shape)
    x, y = surface.a * STATIONS, surface.b * STATIONS
    field = {"x": np.repeat(x, len(y)), "y": np.tile(y, len(x))} | shape.sample(x, y).shell()
    tables["field"] = Table.of(
        "Results over the plan", {name: values.ravel() + 0.0 for name, values in field.items()}, note=SHELL_SIGNS
    )
    total = answer.load.total(surface)
    imbalance = float(np.linalg.norm(answer.reactions.total - [0, 0, total]))
    summary |= {
        "total_load": total,
        "degree": max(shape.degrees),
        "equilibrium_error": imbalance / (answer.load.gross(surface) or 1.0),
        "convergence_error": answer.change.sag,
        "force_error": answer.change.force,
    }
    if roof.beam:
        summary |= _worst_beam(peaks, BEAM_PEAKS[-2:])
    return Case(summary, {name: _probe(shape, *place) for name, place in probes.items()}, tables)


def _probe(shape: Shape, beam: int | None, x: float, y: float) -> dict[str, float]:
    sample = shape.sample(x, y)
    values = sample.shell() if beam is None else sample.beam(beam)
    return {name: value.item() + 0.0 for name, value in values.items()}


def _placed(name: str, peak: Peak) -> dict[str, Any]:
    return {name: peak.value, f"x_{name}": peak.x, f"y_{name}": peak.y}


def _worst_beam(peaks: list[dict[str, Peak]], keys: Sequence[str]) -> dict[str, Any]:
    summary: dict[str, Any] = {}
    for key in keys:
        number = first_peak(merit(np.array([beam[key].value for beam in peaks]), key.rpartition("_")[2]))
        summary |= _placed(key, peaks[number][key]) | {f"line_{key}": number + 1}
    return summary


def _low_corners(answer: "Answer") -> dict[str, Any]:
    roof, forces = answer.shape.roof, answer.reactions.corners
    held = roof.supports[roof.surface.low[0]] in HOLDS_IN_PLAN
    row = supports.spread(roof, supports.corner_movements(roof, answer.shape.degrees))
    spread = 0.0 if held else float(np.vdot(row, answer.shape.coefficients))
    return {
        "spread": spread,
        "tie_force": roof.tie_EA * spread / float(np.linalg.norm(roof.tie)) + 0.0,
        "thrust": max(math.hypot(forces[n, "Rx"], forces[n, "Ry"]) for n in roof.surface.low) if held else 0.0,
    }


def _reactions(answer: "Answer") -> Table:
    roof, forces = answer.shape.roof, answer.reactions.corners
    names = REACTIONS if "fixed" in roof.supports else REACTIONS[:3]
    rows: list[list[Any]] = [
        [f"corner {corner + 1}", support, *(forces.get((corner, name)) for name in names)]
        for corner, support in enumerate(roof.supports)
    ]
    note = "Forces on the roof, along x, y and z (up)"
    note += ", and moments right-handed about them." if "fixed" in roof.supports else "."
    if not roof.on_corners:
        rows.append(["beams", "props", *(float(answer.reactions.edges[2]) if n == "Rz" else None for n in names)])
        note += " The props' sum includes what the corners take vertically."
    return Table("Reactions", [Column("place"), Column("support"), *names], rows, note)


def _beams(shape: Shape) -> Table:
    corners, rows = shape.roof.surface.corners, []
    for number, values in enumerate(shape.beams(STATIONS)):
        x, y, _ = (corners[number] + np.outer(STATIONS, corners[(number + 1) % 4] - corners[number])).T
        results = np.array(list(values.values()))[:, :: 1 if number < 2 else -1]
        rows += [[number + 1, *row] for row in (np.column_stack([x, y, *results]) + 0.0).tolist()]
    return Table("Along the beams", ["beam", "x", "y", *values], rows, BEAM_SIGNS, grouped=True, on_request=True)
