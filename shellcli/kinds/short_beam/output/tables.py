"""Short beams' shears as summaries and tables, and their comparison with tests."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from shellcli.kinds.short_beam import theories
from shellcli.kinds.short_beam.deck.rules import Specimen
from shellcli.kinds.short_beam.theories import SHEARS
from shellcli.result import Column, Quantity, Table
from shellcli.units import ANGLE, FORCE, LENGTH, NUMBER, STRESS

SIGNS = "Shears are magnitudes in the span a, at failure, with no safety factor."
RATIOS = "Each ratio is a computed shear over test_shear: below 1 is on the safe side."
QUANTITIES = {
    "top": Quantity(FORCE, "shear that crushes the strut under the load, by Otsmaa"),
    "bottom": Quantity(FORCE, "shear that crushes the strut over a support, by Otsmaa"),
    "inclined": Quantity(FORCE, "shear that breaks the inclined section, by NIIZhB"),
    "capacity": Quantity(FORCE, "shear at failure: the least of top, bottom and inclined"),
    "mode": Quantity(NUMBER, "which of them is least"),
    "critical_span": Quantity(NUMBER, "the span that fails: near (a) or far (a₂)"),
    "failure_load": Quantity(FORCE, "the whole load at failure: capacity/load_share"),
    "zalesov_top": Quantity(FORCE, "as top, by Zalesov and Baranova"),
    "zalesov_bottom": Quantity(FORCE, "as bottom, by Zalesov and Baranova"),
    "zalesov_capacity": Quantity(FORCE, "the least of zalesov_top, zalesov_bottom and inclined"),
    "zalesov_mode": Quantity(NUMBER, "which of them is least"),
    "loading": Quantity(NUMBER, "central, pair or off-centre"),
    "load_share": Quantity(NUMBER, "s: the near support's part of the load"),
    "span_ratio": Quantity(NUMBER, "a/h"),
    "strut_angle": Quantity(ANGLE, "α: the near strut's slope"),
    "k_top": Quantity(NUMBER, "bearing factor under the load"),
    "k_bottom": Quantity(NUMBER, "bearing factor over the near support"),
    "bar_stress": Quantity(STRESS, "in the bars at failure_load, if they stay elastic"),
    "test_shear": Quantity(FORCE, "shear at failure in the test: load_share × test_load"),
    **{f"{name}_ratio": Quantity(NUMBER, f"{name}/test_shear") for name in SHEARS},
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


class Solved(NamedTuple):
    specimen: Specimen
    values: dict[str, Any]  # the summary of its case

    def row(self, columns: Sequence[str]) -> list[Any]:
        beam = self.specimen.beam
        given = {
            "id": self.specimen.id,
            "series": self.specimen.series,
            "shear_span": beam.shear_span,
            "gap": beam.gap,
            "far_span": beam.far_span,
            "cover_ratio": 1 - beam.effective_depth / beam.depth,
        }
        return [self.values.get(name, given.get(name)) for name in columns]


def summary(specimen: Specimen) -> dict[str, Any]:
    beam = specimen.beam
    shears, mode, zalesov_mode, far = theories.resistance(beam)
    values: dict[str, Any] = {name: shear for name, shear in shears.items() if not name.startswith("zalesov")}
    values["mode"] = mode
    if beam.far_span is not None:
        values["critical_span"] = "far" if far else "near"
    values["failure_load"] = shears["capacity"] / beam.share
    values |= shears | {
        "zalesov_mode": zalesov_mode,
        "loading": beam.loading,
        "load_share": beam.share,
        "span_ratio": beam.shear_span / beam.depth,
        "strut_angle": math.degrees(theories.strut_angle(beam, beam.shear_span)),
        "k_top": theories.top_bearing_factor(beam),
        "k_bottom": theories.bottom_bearing_factor(beam, beam.shear_span),
    }
    if specimen.test_load is not None:
        values["test_shear"] = tested = beam.share * specimen.test_load
        values |= {f"{name}_ratio": shear / tested for name, shear in shears.items()}
    return values | {"bar_stress": theories.bar_stress(beam, shears["capacity"])}


def statistics(tested: Sequence[Solved]) -> dict[str, Any]:
    """The mean of each ratio, and its rms about 1 (Otsmaa's Δ and σ), over the beams that have that ratio."""
    figures: dict[str, Any] = {"count": len(tested)}
    for name in SHEARS:
        key = f"{name}_ratio"
        if ratios := [one.values[key] for one in tested if key in one.values]:
            figures[f"{name}_mean"] = math.fsum(ratios) / len(ratios)
            figures[f"{name}_rms"] = math.sqrt(math.fsum((ratio - 1) ** 2 for ratio in ratios) / len(ratios))
    return figures


def beams(solved: Sequence[Solved]) -> Table:
    columns = ["id", "series", "capacity", "mode", "zalesov_capacity", "zalesov_mode", "test_shear", "capacity_ratio"]
    return Table("Capacity of each beam", columns, [one.row(columns) for one in solved], SIGNS)


def shears(solved: Sequence[Solved]) -> Table:
    columns = ["id", "loading", "span_ratio", "top", "bottom", "inclined", "zalesov_top", "zalesov_bottom"]
    columns += ["failure_load", "bar_stress"]
    note = (
        f"{SIGNS} span_ratio is a/h. A beam with 2a ≤ lt has no inclined section. "
        "failure_load is the whole load that gives Otsmaa's capacity, and bar_stress the bars' stress under it."
    )
    return Table("Shear at each way of failing", columns, [one.row(columns) for one in solved], note)


def comparisons(solved: Sequence[Solved]) -> dict[str, Table]:
    """The tested beams' ratios: a table for each loading that has any, series by series."""
    names = [name for name in SHEARS if not name.endswith("capacity")]
    order = {series: place for place, series in enumerate(dict.fromkeys(one.specimen.series for one in solved))}
    tested = sorted((one for one in solved if "test_shear" in one.values), key=lambda one: order[one.specimen.series])
    found = {}
    for loading, (key, title, lengths) in _COMPARISONS.items():
        plain = ["series", "id", *lengths, "test_shear"]
        keys = [*plain, *(f"{name}_ratio" for name in names)]
        if rows := [one.row(keys) for one in tested if one.values["loading"] == loading]:
            note = RATIOS + (" cover_ratio is (h − d)/h." if "cover_ratio" in lengths else "")
            found[key] = Table(f"Computed over tested: {title}", [*plain, *_ratios(names)], rows, note, grouped=True)
    return found


def by_group(tested: Sequence[Solved], groups: Mapping[str, Sequence[str]], exclude: Sequence[str]) -> dict[str, Table]:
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
    tables = {"statistics": Table(title, ["group", "count", *_STATISTICS], wide, note, on_request=bool(wide))}
    if narrow:
        tables["accuracy"] = Table(title, ["group", "count", "statistic", *_ratios(SHEARS)], narrow, note, grouped=True)
    return tables


def _ratios(names: Sequence[str]) -> list[Column]:
    return [Column(f"{name}_ratio", NUMBER, f"{name}/test") for name in names]
