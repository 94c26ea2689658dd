"""Force diagrams of a roof: across its section, as in the papers, and along the beams."""

import numpy as np

from shellcli.digits import significant
from shellcli.figure import Area, Curve, Figure, Mark, Markers, Note, Panel
from shellcli.kinds._prism.deck.rules import PrismDeck
from shellcli.kinds._prism.model.answer import LINE, SHELL, Answer
from shellcli.kinds._prism.model.roof import Roof
from shellcli.kinds._prism.output.pictures import Words
from shellcli.kinds._prism.output.pictures.drawing import drawing
from shellcli.kinds._prism.output.pictures.outline import outline
from shellcli.kinds._prism.output.pictures.whole_roof import whole_roof
from shellcli.kinds._prism.output.tables import QUANTITIES
from shellcli.kinds._prism.solver.convergence import Solution
from shellcli.kinds._prism.solver.results.case import CaseResults
from shellcli.kinds._prism.solver.results.trust import SINGULAR
from shellcli.numerics.arrays import FloatArray, first_peak
from shellcli.units import DISPLACEMENT
from shellcli.units.display import Display

MOST_CASES = 16
MOST_BEAMS = 4
NOISE = 1e-7  # of a quantity's scale


def figures(
    deck: PrismDeck, roof: Roof, solution: Solution, words: Words, shown: Display, pictured: str
) -> list[Figure]:
    drawn = [drawing(deck, roof, words), whole_roof(roof, words, solution, pictured, shown)]
    for name in deck.drawn_cases(pictured)[-MOST_CASES:]:  # of very many, the last: those are the combinations
        answer, results = solution.answer(name), solution.cases[name]
        title = f"{deck.title or words.name}, case {name}"
        layout = (2, 2.6) if roof.bays == 1 else (1, 2.0)
        drawn.append(Figure(f"shell-{name}", f"{title}: the shell", _shell(answer, results, shown), *layout))
        if roof.beams:
            which = "the beams" if len(roof.beams) <= MOST_BEAMS else "the outer beams, and those that hold a peak"
            panels = _beams(answer, results, shown)
            drawn.append(Figure(f"beams-{name}", f"{title}: {which}", panels, panel_height=2.3))
    return drawn


def _shell(answer: Answer, results: CaseResults, shown: Display) -> list[Panel]:
    """At the middle of the longest span and at its first diaphragm, and over an inner diaphragm."""

    def axis(name: str) -> str:
        return shown.axis(name, QUANTITIES[name].dim)

    stations, roof, force = results.stations, results.stations.roof, results.scales.force
    across = np.unique([*stations.across.places, *roof.across.at(np.linspace(-1, 1, 81))])
    _, _, middle, diaphragm = stations.sections[2 * roof.spans.index(max(roof.spans))]
    x, sheets = np.array([middle, diaphragm, diaphragm or roof.diaphragms[1]]), np.arange(len(roof.sheets))[:, None]
    kept = stations.trust.of_shell_peaks(sheets[..., None], x[:, None], across) < SINGULAR
    kept[:, :, 0] = True
    values = dict(zip(SHELL, np.where(kept, answer.shell(x, across)[0], np.nan).swapaxes(1, 2), strict=True))
    axes, where = [f"{name} [{shown.length}]" for name in "yz"], f"at x = {middle:.4g}"
    diagrams = [
        (f"{axis('Nx')} {where}, tension outward", values["Nx"][0], 1, force),
        (f"{axis('Nxs')} at x = {diaphragm:.4g}, positive outward", values["Nxs"][1], 1, force),
        (f"{axis('Ms')} {where}, on the side in tension", values["Ms"][0], -1, force * roof.thickness),
    ]
    if len(roof.spans) > 1:
        diagrams += [(f"{axis('Nx')} at x = {x[2]:.4g}, tension outward", values["Nx"][2], 1, force)]
        diagrams += [
            (f"{axis('Mx')} at x = {x[2]:.4g}, on the side in tension", values["Mx"][2], -1, force * roof.thickness)
        ]
    if roof.ribs:
        rib, _ = roof.middle_rib
        N, M = answer.ribs(across)[0, :, :, rib]
        diagrams += [(f"Rib {rib + 1}: {axis('N')}, tension outward", N, 1, 0.0)]
        diagrams += [(f"Rib {rib + 1}: {axis('M')}, on the side in tension", M, -1, 0.0)]
    panels = [
        Panel(title, axes, [*outline(roof), *_on_sheets(roof, across, diagram, side, NOISE * like)], to_scale=True)
        for title, diagram, side, like in diagrams
    ]
    moves = np.stack([values["uy"][0], values["uz"][0]], axis=2)
    factor = float(f"{_reach(roof) / (np.abs(moves).max() or _reach(roof)):.1g}")
    shapes = np.array([roof.points(piece, across) for piece in roof.sheets]) + factor * moves
    marks = [*outline(roof), *(Curve(shape, role="load") for shape in shapes)]
    marks += _labels(shapes.reshape(-1, 2), shown.value(moves[..., 1].ravel(), DISPLACEMENT))
    panels.insert(3, Panel(f"Deflection {where}, ×{factor:g}; {axis('uz')}", axes, marks, to_scale=True))
    return panels


def _reach(roof: Roof) -> float:
    return sum(part.arc.length for part in roof.parts) / 8


def _on_sheets(roof: Roof, across: FloatArray, values: FloatArray, side: int, noise: float) -> list[Mark]:
    """A diagram with ordinates normal to each sheet; `values` is (sheets, across), with NaN where it has none."""
    if (largest := np.nanmax(np.abs(values))) <= noise:
        return [Note(roof.points(roof.sheets[0], np.array([roof.across.middle]))[0], "0")]
    marks: list[Mark] = []
    rows = list(zip(roof.sheets.tolist(), side * _reach(roof) / largest * values, strict=True))
    tips = [roof.points(piece, across, row) for piece, row in rows]
    for (piece, row), points in zip(rows, tips, strict=True):
        known = np.isfinite(row)
        marks.append(Area(np.vstack([points[known], roof.points(piece, across[known][::-1])]), role="load"))
    return marks + _labels(np.vstack(tips), np.nan_to_num(values).ravel())


def _labels(points: FloatArray, values: FloatArray) -> list[Mark]:
    peaks = {
        index for index in (first_peak(values), first_peak(-values)) if abs(values[index]) > 0.02 * np.abs(values).max()
    }
    return [
        mark
        for i in sorted(peaks)
        for mark in (Markers(points[[i]], role="load"), Note(points[i], significant(float(values[i]))))
    ]


def _governing_beams(results: CaseResults) -> list[int]:
    """Of many beams, the outer ones and those that hold the peaks."""
    beams, peaks = results.stations.roof.beams, ("N_min", "N_max", "Mv_min", "Mv_max", "Vv_peak", "Mh_peak", "T_peak")
    if len(beams) <= MOST_BEAMS:
        return beams
    return sorted({beams[0], beams[-1], *(results.peaks[f"line_{peak}"] - 1 for peak in peaks)})


def _beams(answer: Answer, results: CaseResults, shown: Display) -> list[Panel]:
    stations, roof = results.stations, results.stations.roof
    along = stations.along.places
    mirrored = roof.span - along if along[-1] < roof.span else ()
    x = np.unique([*along, *mirrored, *np.linspace(0, roof.span, 81)])
    values = dict(zip(LINE, answer.lines(x)[0], strict=True))
    lines = _governing_beams(results)
    panels = []
    for name, like in (("N", "N"), ("Mv", "Mv"), ("Vv", "N"), ("Mh", "Mv"), ("T", "Mv"), ("uz", "uz")):
        dim = QUANTITIES[name].dim
        curves: dict[bytes, tuple[FloatArray, list[str]]] = {}  # beams with the same diagram share a curve
        size = max(np.abs(values[name]).max(), np.abs(values[like]).max()) or 1.0
        for line in lines:
            diagram = np.where(np.abs(values[name][line]) > NOISE * size, values[name][line], 0.0)
            same = next(
                (key for key, (other, _) in curves.items() if np.abs(other - diagram).max() < 1e-6 * size), None
            )
            curves.setdefault(same or diagram.tobytes(), (diagram, []))[1].append(str(line + 1))
        marks: list[Mark] = [Curve([[0, 0], [roof.span, 0]], role="guide")]
        for diagram, names in curves.values():
            label = "valley" if len(roof.lines) == 1 else f"beam {', '.join(names)}"
            largest = any(
                1e-3 * size < (1 - 1e-6) * (way * values[name][lines]).max() <= (way * diagram).max() for way in (1, -1)
            )
            marks.append(
                Curve(np.column_stack([x, shown.value(diagram, dim)]), label, peaks=len(curves) < 3 or bool(largest))
            )
        panels.append(Panel(name, (f"x [{shown.length}]", shown.axis(name, dim)), marks))
    return panels
