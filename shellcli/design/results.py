"""The design of a roof's parts, added to its Result."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from shellcli.cases import require_answered
from shellcli.deck.concrete.rules import ConcreteDeck
from shellcli.design import verdict, zones
from shellcli.design.peaks import Envelope, Greatest, envelope_of, greater
from shellcli.design.quantities import NEED_SECTION, QUANTITIES, ULTIMATE
from shellcli.design.region import JUMPING, Part, Points, in_words
from shellcli.design.shell import Shell
from shellcli.design.verdict import Scope
from shellcli.figure import Figure
from shellcli.numerics.arrays import first_peak
from shellcli.result import Case, Result, Table, stem_of
from shellcli.units.display import Display

METHOD = (
    "The design follows EN 1992-1-1:2004, with fck = {0.fck:.4g} MPa, fyk = {0.fyk:.4g} MPa, γc = {0.gamma_c:g}, "
    "γs = {0.gamma_s:g} and αcc = {0.alpha_cc:g}. Each combination is designed whole. A shell is a sandwich (Annex LL "
    "of EN 1992-2), with Nielsen's rule (Annex F) in each layer. A beam has a plastic section, and a truss for shear "
    "and torsion. Some rules are this program's own, and the manual's page on concrete marks them."
)
ELASTIC = (
    "The design takes the elastic forces of the uncracked roof. They balance the load, so steel for them is safe if "
    "the roof is ductile, but cracking moves them: softer beams raise the shell's moments. So a utilisation above 1 "
    "does not prove a roof unsafe, and above util_cracking = 1 the stresses in service are not real."
)
NO_AREAS = (
    "util_section is above 1, so no bars can carry the forces, and steel_top, steel_bottom and util_bars are left out"
)


def with_design(result: Result, deck: ConcreteDeck[Any], parts: Sequence[Part], scope: Scope) -> Result:
    states, units = deck.limit_states(), deck.system
    for name in states["ultimate"]:
        require_answered(name, result.warnings)
    ultimate = {part: envelope_of(part, "ultimate", states["ultimate"]) for part in parts}
    service = [
        envelope_of(part, state, states[state]) for part in parts for state in part.states[1:] if state in states
    ]
    peaks, absent = _peaks([*ultimate.values(), *service])
    check = _governing(peaks)
    stability = verdict.stability_of({name: result.cases[name] for name in states["ultimate"]}, scope)
    unchecked = ", ".join([stability.unchecked, *scope.lacking, *scope.unchecked, verdict.NEVER_CHECKED])

    cases, probes = _probes(result.cases, parts, states)
    adequate, words = verdict.verdict_of(check, peaks[check], probes, parts, stability, scope, units)
    short = verdict.below_minimum(parts)
    summary = _summary(peaks, check) | {"adequate": adequate, "buckling": stability.sentence, "verdict": words}
    summary |= {"not_checked": f"Not checked: {unchecked}.", "elastic_forces": ELASTIC}
    summary |= {"below_minimum": " ".join(short)} if short else {}
    design = Case(summary, probes, zones.tables(ultimate) | _worked(ultimate, first=peaks[check].part))

    def figures(shown: Display, case: str) -> Sequence[Figure]:
        from shellcli.design.figures import figures

        return [*result.draw(shown, case), *figures(ultimate, shown)]

    with_caveat = QUANTITIES["adequate"]._replace(caveat=stability.sentence)
    lacking = verdict.of_theory(getattr(deck, "theory", ""), scope.lacking)
    return replace(
        result,
        quantities={**QUANTITIES, "adequate": with_caveat, **result.quantities},
        cases=cases,
        design=design,
        warnings=[*lacking, *verdict.warnings(design, peaks, units), *result.warnings],
        method=[*result.method, METHOD.format(deck.strengths())],
        main=_main(parts, result.main),
        unchecked=unchecked,
        remarks=[*result.remarks, *short],
        absent={**result.absent, **absent},
        draw=figures,
    )


def _main(parts: Sequence[Part], of_analysis: Sequence[str]) -> list[str]:
    """The design takes the place of the forces, but for the kind's chief movement and its factors on the load."""
    areas = dict.fromkeys(f"{name}_max" for part in parts for name in part.minimums())
    kept = [key for key in of_analysis if stem_of(key) in (stem_of(of_analysis[0]), key)]
    return ["utilisation_max", *areas, *kept]


def _governing(peaks: Mapping[str, Greatest]) -> str:
    """The ultimate check with the greatest utilisation."""
    checks = [name for name in ULTIMATE if name in peaks]
    return checks[first_peak([peaks[name].value for name in checks])]


def _peaks(envelopes: Sequence[Envelope]) -> tuple[dict[str, Greatest], dict[str, str]]:
    """Over all the parts; and why any is absent. A beam's least steel is an area, and so has a name of its own."""
    peaks: dict[str, Greatest] = {}
    for one in envelopes:
        names = {"minimum_steel": "minimum_steel_beam"} if "stirrups" in one.peaks else {}
        peaks = greater(peaks, {names.get(name, name): peak for name, peak in one.peaks.items()})
    if "util_section" not in peaks or peaks["util_section"].value <= 1:
        return peaks, {}
    kept = {name: peak for name, peak in peaks.items() if name not in NEED_SECTION}
    return kept, {f"{name}_max": NO_AREAS for name in NEED_SECTION}


def _summary(peaks: Mapping[str, Greatest], check: str) -> dict[str, Any]:
    summary: dict[str, Any] = {}
    for name, peak in {"utilisation": peaks[check], **peaks}.items():
        place = {"check": check} if name == "utilisation" else {}
        place |= peak.part.region.named(peak.place) | {"case": peak.case}
        summary |= {f"{name}_max": peak.value} | {f"{key}_{name}_max": value for key, value in place.items()}
    if (shear := peaks.get("util_shear")) and isinstance(shear.part, Shell):
        summary["util_shear_error"] = shear.part.shear_error(shear.case, shear.place)
    return summary


def _probes(
    cases: Mapping[str, Case], parts: Sequence[Part], states: Mapping[str, Sequence[str]]
) -> tuple[dict[str, Case], dict[str, dict[str, float]]]:
    """The cases with their probes designed, and the greatest at each probe. What any combination lacks has none."""
    probes = {name: {probe: dict(values) for probe, values in case.probes.items()} for name, case in cases.items()}
    greatest: dict[str, dict[str, float]] = {probe: {} for of_case in probes.values() for probe in of_case}
    for case, probe, name, value in _at_probes(cases, parts, states):
        greatest[probe][name] = float(np.maximum(value, greatest[probe].get(name, value)))
        if not np.isnan(value):
            probes[case][probe][name] = value
    known = {
        probe: {name: one for name, one in values.items() if not np.isnan(one)} for probe, values in greatest.items()
    }
    designed = {name: replace(case, probes=probes[name]) for name, case in cases.items()}
    return designed, {probe: values for probe, values in known.items() if values}


def _at_probes(
    cases: Mapping[str, Case], parts: Sequence[Part], states: Mapping[str, Sequence[str]]
) -> Iterator[tuple[str, str, str, float]]:
    """Each case, probe, result and value, from the very forces that the probe reports. A blank one gives NaN."""
    for part in (part for part in parts if part.region.probes):
        probes, points = part.region.probes, Points.of(part.region.probes.values())
        designed = [(state, case) for state in part.states for case in states.get(state, ())]
        for state, case in designed:
            forces = np.array(
                [[cases[case].probes[probe].get(name, 0.0) for probe in probes] for name in part.forces], float
            )
            for name, values in part.results(state, case, forces, points).items():
                if name in JUMPING[1:]:
                    continue
                clean = values.round(12) if name.startswith("util_") else values  # of rounding, at a line of symmetry
                for probe, value in zip(probes, clean.tolist(), strict=True):
                    yield case, probe, name, value + 0.0


def _worked(steel: Mapping[Part, Envelope], *, first: Part) -> dict[str, Table]:
    """The place of each part's greatest utilisation; that of the whole roof comes first."""
    tables = {}
    for part in sorted(steel, key=lambda part: part is not first):
        worst = steel[part].peaks[_governing(steel[part].peaks)]
        table = part.worked(worst.case, worst.place)
        title = "The governing point" if part is first else f"{in_words(part).capitalize()}'s worst point"
        tables[f"worked-{part.name.replace('_', '-')}"] = replace(
            table, title=f"{title}, worked through: {table.title}"
        )
    return tables
