"""Short beams to scale, their shears, and computed against tested."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

import numpy as np

from shellcli.figure import Area, Arrows, Bars, Curve, Figure, Mark, Markers, Note, Panel, Points
from shellcli.kinds.short_beam.model import TESTED_SPAN_RATIO, ShortBeam
from shellcli.kinds.short_beam.solver import SolvedBeam, resistance
from shellcli.units import STEEL_AREA
from shellcli.units.display import Display

MOST_DRAWN = 6
_WAYS = ("top", "bottom", "inclined", "zalesov_top", "zalesov_bottom")
_SCHEMES = {"capacity": "Otsmaa", "zalesov_capacity": "Zalesov and Baranova"}
_LOADINGS = {"central": "one central load", "pair": "two equal loads", "off-centre": "one load off centre"}


def figures(solved: Sequence[SolvedBeam], excluded: Collection[str], units: Display, pictured: str) -> list[Figure]:
    weakest = next(one for one in solved if one.specimen.id == pictured)
    drawn = _sample(solved)
    which = f" ({len(drawn)} of the {len(solved)} beams)" if len(drawn) < len(solved) else ""
    bars = [_bars(one, units) for one in drawn]
    if len(solved) == 1:
        bars.append(_against_span(solved[0].specimen.beam, units))
    elevations = [_elevation(one, units) for one in drawn]
    found = [
        Figure("drawing", f"Elevation, to scale{which}", elevations, panel_height=5.0 if len(drawn) == 1 else 3.6),
        Figure(
            "roof",
            "The beam of least capacity" if solved[1:] else "The beam",
            [_elevation(weakest, units), _bars(weakest, units)],
        ),
        Figure("shears", f"Shear at failure, with no safety factor{which}", bars, 2, 4.0 if len(drawn) == 1 else 2.4),
    ]
    if tested := [one for one in solved if one.test_shear is not None]:
        panels = [draw(tested, key, excluded, units) for draw in (_against_tests, _ratios) for key in _SCHEMES]
        found.append(Figure("tests", "Computed against tested", panels, panel_height=4.0))
    return found


def _sample(solved: Sequence[SolvedBeam]) -> list[SolvedBeam]:
    """The first beam of each loading, then of each series, then the others, as far as there is room."""
    loadings = {one.specimen.beam.loading: index for index, one in reversed(list(enumerate(solved)))}
    series = {one.specimen.series: index for index, one in reversed(list(enumerate(solved)))}
    ranked = dict.fromkeys([*loadings.values(), *sorted(series.values()), *range(len(solved))])
    return [solved[index] for index in sorted(list(ranked)[:MOST_DRAWN])]


def _box(left: float, right: float, low: float, high: float) -> Points:
    return np.array([(left, low), (right, low), (right, high), (left, high)])


def _elevation(one: SolvedBeam, units: Display) -> Panel:
    """The beam's ends are not in the deck: they are drawn a little beyond the plates."""
    beam = one.specimen.beam
    a, h, lt, lb, span = beam.shear_span, beam.depth, beam.load_plate, beam.support_plate, beam.span
    if beam.gap is None:
        cut = a - lt / 2 + beam.share * lt  # each strut takes its share of the plate
        plates, heads = [(a - lt / 2, a + lt / 2)], [(a - lt / 2, cut), (cut, a + lt / 2)]
    else:
        plates = heads = [(a - lt / 2, a), (a + beam.gap, a + beam.gap + lt / 2)]
    left, right = min(-lb / 2, plates[0][0]) - 0.2 * h, max(span + lb / 2, plates[-1][1]) + 0.2 * h
    thick, bars = 0.05 * h, h - beam.effective_depth
    outline = _box(left, right, 0, h)
    marks: list[Mark] = [Curve(np.vstack([outline, outline[:1]]), role="structure")]
    for x, (start, end) in zip((0.0, span), heads, strict=True):
        marks.append(Area(np.array([(x - lb / 2, 0), (x + lb / 2, 0), (end, h), (start, h)]), role="guide"))
        marks.append(Area(_box(x - lb / 2, x + lb / 2, -thick, 0), role="support"))
    marks += [Area(_box(start, end, h, h + thick), role="load") for start, end in plates]
    tips = np.array([((start + end) / 2, h + thick) for start, end in plates])
    spans = f"a = {a:g}" + "".join(
        f", {name} = {value:g}" for name, value in (("c", beam.gap), ("a₂", beam.far_span)) if value is not None
    )
    load = float(f"{one.failure_load:.4g}")
    steel = f"{units.value(beam.steel_area, STEEL_AREA):g} {units.label(STEEL_AREA)}"
    marks += [
        Curve(np.array([(left, bars), (right, bars)]), role="cable"),
        Arrows(tips, np.array([(0.0, -0.25 * h)] * len(tips))),
        Markers(np.array([(0.0, -2 * thick), (span, -2 * thick)]), role="support"),
        Note((tips[:, 0].mean(), 1.3 * h), f"failure_load = {load:.10g} {units.force}"),
        Note(((left + right) / 2, bars), f"As = {steel}, d = {beam.effective_depth:g}"),
        Note((span / 2, -0.3 * h), f"{spans}, lt = {lt:g}, lb = {lb:g}, b × h = {beam.width:g} × {h:g}"),
    ]
    axes = (f"x [{units.length}]", f"z [{units.length}]")
    return Panel(f"{one.specimen.id}: {_LOADINGS[beam.loading]}", axes, marks, to_scale=True)


def _shears(one: SolvedBeam) -> dict[str, float]:
    """Those computed, and the test's."""
    return one.resistance.shears | ({} if one.test_shear is None else {"test_shear": one.test_shear})


def _bars(one: SolvedBeam, units: Display) -> Panel:
    shears = _shears(one)
    names = [name for name in (*_WAYS, "test_shear") if name in shears]
    title = f"{one.specimen.id}: {one.resistance.mode} governs by Otsmaa"
    return Panel(title, (f"shear in the span a [{units.force}]", ""), [Bars(names, [shears[n] for n in names])])


def _against_span(beam: ShortBeam, units: Display) -> Panel:
    """The same section and plates over other spans; off centre, the load keeps its share."""
    a, h = beam.shear_span, beam.depth
    shortest = min(a, max(0.05 * h, 0.0 if beam.gap is None else 0.26 * beam.load_plate))
    spans = np.union1d(np.linspace(shortest, max(a, TESTED_SPAN_RATIO * h), 120), [a]).tolist()
    others = [replace(beam, shear_span=x, far_span=beam.far_span and beam.far_span * x / a) for x in spans]
    shears = [resistance(other).shears for other in others]
    marks: list[Mark] = [
        Curve(np.column_stack([np.divide(spans, h), [found[key] for found in shears]]), name, peaks=True)
        for key, name in _SCHEMES.items()
    ]
    own = resistance(beam).shears
    marks.append(Markers(np.array([(a / h, own[key]) for key in _SCHEMES]), "this beam", "structure"))
    return Panel("Capacity over other shear spans", ("a/h [-]", f"shear in the span a [{units.force}]"), marks)


def _dots(
    tested: Sequence[SolvedBeam], place: Callable[[SolvedBeam], tuple[float, float]], excluded: Collection[str]
) -> list[Mark]:
    """A colour for each loading, and crosses for the beams that the statistics leave out."""
    points: dict[str, list[tuple[float, float]]] = {label: [] for label in (*_LOADINGS.values(), "excluded")}
    for one in tested:
        label = "excluded" if one.specimen.id in excluded else _LOADINGS[one.specimen.beam.loading]
        points[label].append(place(one))
    return [Markers(np.array(xy), label, "alert" if label == "excluded" else "data") for label, xy in points.items()]


def _against_tests(tested: Sequence[SolvedBeam], key: str, excluded: Collection[str], units: Display) -> Panel:
    reach = 1.05 * max(_shears(one)[name] for one in tested for name in ("test_shear", *_SCHEMES))
    equal = Curve(np.array([(0.0, 0.0), (reach, reach)]), "computed = tested", "guide")
    axes = (f"test_shear [{units.force}]", f"{key} [{units.force}]")
    dots = _dots(tested, lambda one: (_shears(one)["test_shear"], _shears(one)[key]), excluded)
    return Panel(_SCHEMES[key], axes, [equal, *dots])


def _ratios(tested: Sequence[SolvedBeam], key: str, excluded: Collection[str], units: Display) -> Panel:
    def place(one: SolvedBeam) -> tuple[float, float]:
        return one.specimen.beam.span_ratio, one.ratios[key]

    reach = max(TESTED_SPAN_RATIO, *(one.specimen.beam.span_ratio for one in tested))
    marks = [Curve(np.array([(0.0, 1.0), (reach, 1.0)]), role="guide"), *_dots(tested, place, excluded)]
    for pick in (min, max):
        one = pick(tested, key=lambda one: one.ratios[key])
        marks.append(Note(place(one), f"{one.specimen.id}: {one.ratios[key]:.2f}"))
    return Panel(_SCHEMES[key], ("a/h [-]", f"{key}/test_shear [-]"), marks)
