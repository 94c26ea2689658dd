"""Short beams' shears as summaries and tables, and their comparison with tests."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from shellcli.kinds.short_beam.solver import SHEARS, SolvedBeam
from shellcli.kinds.short_beam.theories import struts
from shellcli.result import Column, Quantity, Table
from shellcli.units import ANGLE, FORCE, LENGTH, NUMBER, STRESS

Cells = Mapping[str, Any]  # of one beam, by column
SIGNS = "Shears are magnitudes in the span a, at failure, with no safety factor."
RATIOS = "Each ratio is a computed shear over test_shear: below 1 is on the safe side."
QUANTITIES = {
    "top": Quantity(FORCE, "shear that crushes the strut under the load, by Otsmaa"),
    "bottom": Quantity(FORCE, "shear that crushes the strut over a support, by Otsmaa"),
    "inclined": Quantity(FORCE, "shear that breaks the inclined section, by NIIZhB"),
    "capacity": Quantity(
        FORCE,
        "shear at failure: the least of top, bottom and inclined",
        governs="min",
        beside="mode",
        short="shear at failure, by Otsmaa",
    ),
    "mode": Quantity(NUMBER, "which of them is least", short="which of top, bottom and inclined is least"),
    "critical_span": Quantity(NUMBER, "the span that fails: near (a) or far (a₂)"),
    "failure_load": Quantity(FORCE, "the whole load at failure: capacity/load_share", governs="min"),
    "zalesov_top": Quantity(FORCE, "as top, by Zalesov and Baranova"),
    "zalesov_bottom": Quantity(FORCE, "as bottom, by Zalesov and Baranova"),
    "zalesov_capacity": Quantity(
        FORCE,
        "the least of zalesov_top, zalesov_bottom and inclined",
        governs="min",
        short="shear at failure, by Zalesov and Baranova",
    ),
    "zalesov_mode": Quantity(
        NUMBER, "which of them is least", short="which of zalesov_top, zalesov_bottom and inclined is least"
    ),
    "loading": Quantity(NUMBER, "central, pair or off-centre"),
    "load_share": Quantity(NUMBER, "s: the near support's part of the load"),
    "span_ratio": Quantity(NUMBER, "a/h"),
    "strut_angle": Quantity(ANGLE, "α: the near strut's slope"),
    "k_top": Quantity(NUMBER, "bearing factor under the load"),
    "k_bottom": Quantity(NUMBER, "bearing factor over the near support"),
    "bar_stress": Quantity(STRESS, "in the bars at failure_load, if they stay elastic", governs="max"),
    "test_shear": Quantity(FORCE, "shear at failure in the test: load_share × test_load"),
    **{f"{name}_ratio": Quantity(NUMBER, f"{name}/test_shear") for name in SHEARS},
    "capacity_ratio": Quantity(NUMBER, "capacity/test_shear", governs="max"),
    "count": Quantity(NUMBER, "tested beams in the statistics"),
    **{f"{name}_mean": Quantity(NUMBER, f"mean of {name}/test_shear") for name in SHEARS},
    **{f"{name}_rms": Quantity(NUMBER, "root mean square of that ratio's distance from 1") for name in SHEARS},
    **dict.fromkeys(("id", "series", "group", "statistic"), Quantity(NUMBER)),
    **dict.fromkeys(("shear_span", "far_span", "gap"), Quantity(LENGTH)),
    "cover_ratio": Quantity(NUMBER, "(h − d)/h"),
}
_STATISTICS = [f"{name}_{figure}" for name in SHEARS for figure in ("mean", "rms")]
_COMPARISONS = {  # by loading, as Otsmaa's Tables 1 to 3: the id, the title, and the lengths that tell beams apart
    "pair": ("tests-pair", "two equal loads", ("shear_span", "gap")),
    "off-centre": ("tests-off-centre", "one load off centre", ("shear_span", "far_span")),
    "central": ("tests-central", "one central load", ("shear_span", "cover_ratio")),
}


def summary(solved: SolvedBeam) -> dict[str, Any]:
    """Otsmaa's results, those of Zalesov and Baranova, what lies behind them, and the test."""
    beam, found = solved.specimen.beam, solved.resistance
    values: dict[str, Any] = {name: shear for name, shear in found.shears.items() if not name.startswith("zalesov")}
    values["mode"] = found.mode
    if beam.far_span is not None:
        values["critical_span"] = "far" if found.far_span_governs else "near"
    values["failure_load"] = solved.failure_load
    values |= found.shears | {
        "zalesov_mode": found.zalesov_mode,
        "loading": beam.loading,
        "load_share": beam.share,
        "span_ratio": beam.span_ratio,
        "strut_angle": math.degrees(struts.strut_angle(beam, beam.shear_span)),
        "k_top": struts.top_bearing_factor(beam),
        "k_bottom": struts.bottom_bearing_factor(beam, beam.shear_span),
    }
    if solved.test_shear is not None:
        values["test_shear"] = solved.test_shear
        values |= {f"{name}_ratio": ratio for name, ratio in solved.ratios.items()}
    return values | {"bar_stress": solved.bar_stress}


def statistics(tested: Sequence[SolvedBeam]) -> dict[str, Any]:
    """The mean of each ratio, and its rms about 1 (Otsmaa's Δ and σ), over the beams that have that ratio."""
    figures: dict[str, Any] = {"count": len(tested)}
    for name in SHEARS:
        if ratios := [one.ratios[name] for one in tested if name in one.ratios]:
            figures[f"{name}_mean"] = math.fsum(ratios) / len(ratios)
            figures[f"{name}_rms"] = math.sqrt(math.fsum((ratio - 1) ** 2 for ratio in ratios) / len(ratios))
    return figures


def of_beams(
    solved: Sequence[SolvedBeam], summaries: Mapping[str, Mapping[str, Any]], *, listed: bool
) -> dict[str, Table]:
    """The tables with a row for each beam. A deck without a list has only the first."""
    beams = [_cells(one, summaries[one.specimen.id]) for one in solved]
    return {"beams": _capacities(beams)} | ({"shears": _shears(beams), **_comparisons(beams)} if listed else {})


def _cells(solved: SolvedBeam, summary: Mapping[str, Any]) -> Cells:
    """All that a table may show of a beam: its summary, and the keys that tell it from the others."""
    beam = solved.specimen.beam
    return {
        "id": solved.specimen.id,
        "series": solved.specimen.series,
        "shear_span": beam.shear_span,
        "gap": beam.gap,
        "far_span": beam.far_span,
        "cover_ratio": 1 - beam.effective_depth / beam.depth,
        **summary,
    }


def _capacities(beams: Sequence[Cells]) -> Table:
    columns = ["id", "series", "capacity", "mode", "zalesov_capacity", "zalesov_mode", "test_shear", "capacity_ratio"]
    return Table("Capacity of each beam", columns, _rows(beams, columns), SIGNS)


def _shears(beams: Sequence[Cells]) -> Table:
    columns = ["id", "loading", "span_ratio", "top", "bottom", "inclined", "zalesov_top", "zalesov_bottom"]
    columns += ["failure_load", "bar_stress"]
    note = (
        f"{SIGNS} span_ratio is a/h. A beam with 2a ≤ lt has no inclined section. "
        "failure_load is the whole load that gives Otsmaa's capacity, and bar_stress the bars' stress under it."
    )
    return Table("Shear at each way of failing", columns, _rows(beams, columns), note)


def _comparisons(beams: Sequence[Cells]) -> dict[str, Table]:
    """The tested beams' ratios: a table for each loading that has any, series by series."""
    names = [name for name in SHEARS if not name.endswith("capacity")]
    order = {series: place for place, series in enumerate(dict.fromkeys(one["series"] for one in beams))}
    tested = sorted((one for one in beams if "test_shear" in one), key=lambda one: order[one["series"]])
    found = {}
    for loading, (key, title, lengths) in _COMPARISONS.items():
        plain = ["series", "id", *lengths, "test_shear"]
        keys = [*plain, *(f"{name}_ratio" for name in names)]
        if rows := _rows([one for one in tested if one["loading"] == loading], keys):
            note = RATIOS + (" cover_ratio is (h − d)/h." if "cover_ratio" in lengths else "")
            found[key] = Table(f"Computed over tested: {title}", [*plain, *_ratios(names)], rows, note, grouped=True)
    return found


def by_group(
    tested: Sequence[SolvedBeam], groups: Mapping[str, Sequence[str]], exclude: Sequence[str]
) -> dict[str, Table]:
    """`statistics` has a row for each group. It is too wide for a page, so `accuracy` prints it in two rows each."""
    of_series = defaultdict(list)
    for one in tested:
        of_series[one.specimen.series].append(one)
    found = {group: statistics([one for name in names for one in of_series[name]]) for group, names in groups.items()}
    wide = [[group, figures["count"], *map(figures.get, _STATISTICS)] for group, figures in found.items()]
    narrow = [
        [group, figures["count"], figure, *(figures.get(f"{name}_{figure}") for name in SHEARS)]
        for group, figures in found.items()
        if figures["count"]
        for figure in ("mean", "rms")
    ]
    note = f"{RATIOS} rms = √(Σ(ratio − 1)²/count); that of inclined is over the beams that have such a section."
    if exclude:
        note += f" Left out: {', '.join(exclude[:20])}{', ...' if exclude[20:] else ''}."
    title = "Statistics of computed over tested"
    tables = {
        "statistics": Table(title, ["group", "count", *_STATISTICS], wide, note, on_request=bool(wide), redundant=True)
    }
    if narrow:
        tables["accuracy"] = Table(title, ["group", "count", "statistic", *_ratios(SHEARS)], narrow, note, grouped=True)
    return tables


def _rows(beams: Sequence[Cells], columns: Sequence[str]) -> list[list[Any]]:
    return [[one.get(name) for name in columns] for one in beams]


def _ratios(names: Sequence[str]) -> list[Column]:
    return [Column(f"{name}_ratio", NUMBER, f"{name}/test") for name in names]
