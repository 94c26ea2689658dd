"""Whether the roof is adequate, what that leaves unchecked, and the warnings of a design."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from shellcli.design.peaks import Greatest
from shellcli.design.quantities import FULL, SHEAR_ERROR, ULTIMATE
from shellcli.design.region import Part, in_words, place_in_words
from shellcli.errors import listed
from shellcli.modal.buckling import LOW_ESTIMATE
from shellcli.result import Case
from shellcli.units import Units

Probes = Mapping[str, Mapping[str, float]]
ABOVE_PEAK = 1.005
NEVER_CHECKED = (
    "crack widths, the shell in service, anchor zones, laps, ducts, strength at early age, "
    "how cracking moves the elastic forces"
)
_MEANINGS = {
    "util_steel": "the shell has too little steel",
    "util_bars": "the beam has too little steel",
    "util_strut": "shear and torsion crush the beam",
    "util_characteristic": "the beam may crack along its length",
    "util_concrete": "the shell is too thin, and its steel is no design",
    "util_shear": "the shell is too thin to go without stirrups",
    "util_section": "no bars can make this section carry its forces",
    "util_cracking": "the beam cracks, so its stresses in service are not real",
    "util_quasi_permanent": "creep is not linear",
}
NO_FACTOR = "There is no buckling_factor: no multiple of the loads buckles the perfect shell."
_FACTORS = ("buckling_factor", "buckling_factor_reduced", "limit_factor")


class Scope(NamedTuple):
    """What a kind's analysis and design leave out."""

    unchecked: Sequence[str] = ()
    lacking: Sequence[str] = ()  # the forces that its theory does not find
    followed: bool = False  # the analysis follows each combination, and has found it to be stable
    unstable: Collection[str] = ()  # the cases under which it knows, if only roughly, that the roof is not


class Stability(NamedTuple):
    sentence: str
    unchecked: str
    fails: bool = False


def stability_of(cases: Mapping[str, Case], scope: Scope) -> Stability:
    """Of the ultimate combinations."""
    least = {
        key: min(found)
        for key in _FACTORS
        if (found := [(case.summary[key], name) for name, case in cases.items() if key in case.summary])
    }
    factors = " and ".join(f"{key} is {value:.3g} in {name}" for key, (value, name) in least.items())
    unsolved = [name for name, case in cases.items() if "buckling" not in case.tables]
    if unstable := [name for name in cases if name in scope.unstable]:
        lost = f"Buckling was not checked, but the roof loses stability under {listed(unstable, most=4)}."
        return Stability(lost, "buckling", fails=True)
    if scope.followed:
        stable = "Buckling was not checked for the real shell; the perfect, elastic one is stable"
        return Stability(f"{stable}: {factors}." if factors else f"{stable}.", "buckling with imperfections or creep")
    if len(unsolved) == len(cases):
        return Stability(f"Buckling, which often governs, was not checked{_low_estimate(cases)}.", "buckling")
    estimate = _low_estimate({name: cases[name] for name in unsolved})
    sentence = f"The least {factors}; a perfect shell's factor is no safe load." if factors else NO_FACTOR
    sentence += f" Buckling was not checked in {listed(unsolved, most=4)}{estimate}." * bool(unsolved)
    return Stability(sentence, "buckling by a design code", any(value < 1 for value, _ in least.values()))


def _low_estimate(cases: Mapping[str, Case]) -> str:
    estimates = [(case.summary.get("buckling_estimate", LOW_ESTIMATE), name) for name, case in cases.items()]
    least, name = min(estimates, default=(LOW_ESTIMATE, ""))
    return f"; IT MAY BUCKLE, since buckling_estimate is only {least:.3g} in {name}" * (least < LOW_ESTIMATE)


class Verdict(NamedTuple):
    adequate: bool
    words: str


def verdict_of(
    check: str, worst: Greatest, probes: Probes, parts: Sequence[Part], stability: Stability, scope: Scope, units: Units
) -> Verdict:
    """`check` has the `worst` utilisation. A probe can have a worse one only where the peaks leave a zone out."""
    failing = [probe for probe, values in probes.items() if any(values.get(name, 0.0) > FULL for name in ULTIMATE)]
    if worst.value > FULL:
        outcome = "NOT ADEQUATE"
    elif failing:
        outcome = f"NOT ADEQUATE at probe {listed(failing, most=4)}, in a zone that the peaks leave out; elsewhere"
    elif stability.fails:
        outcome = "NOT ADEQUATE, since it buckles"
    else:
        sized = [in_words(part) for part in parts if not part.has_provided]
        outcome = "Adequate" + " only for the forces that its theory finds" * bool(scope.lacking)
        outcome += f", given the needed and the minimum steel in {', '.join(sized)}" * bool(sized)
    words = f"{outcome}: the greatest utilisation is {_stated(check, worst, units)}. {stability.sentence}"
    return Verdict(worst.value <= FULL and not failing and not stability.fails, words)


def warnings(design: Case, peaks: Mapping[str, Greatest], units: Units) -> Iterator[str]:
    for name, peak in peaks.items():
        if name.startswith("util_") and peak.value > FULL:
            meaning = _MEANINGS[name].replace("beam", "ring" if "ring" in peak.part.region.sheets[0] else "beam")
            yield f"a utilisation is above 1: {_stated(name, peak, units)}; {meaning}"
    if (error := design.summary.get("util_shear_error", 0.0)) > SHEAR_ERROR:
        where = place_in_words(peaks["util_shear"].part.region.named(peaks["util_shear"].place), units)
        yield f"util_shear has not converged at {where}, and may be out by {error:.2g}; a corner may be singular"
    for probe, values in design.probes.items():
        if above := list(_above_peaks(values, peaks)):
            yield (
                f"probe {probe} exceeds the design's peaks in {', '.join(above)}. They leave out singular zones, and a "
                "roof's shear within d of a diaphragm or rib; such places need a check of their own"
            )


def _above_peaks(values: Mapping[str, float], peaks: Mapping[str, Greatest]) -> Iterator[str]:
    for name in (name for name in values if name.startswith(("util_", "steel_", "stirrups")) and name in peaks):
        if name.startswith("util_") and peaks[name].value <= FULL < values[name]:
            yield f"{name} ({values[name]:.4g}, above 1)"
        elif values[name] > ABOVE_PEAK * peaks[name].value + _noise(name, values):
            yield name


def _noise(name: str, values: Mapping[str, float]) -> float:
    """What is too little to matter: a thousandth of a utilisation of 1, or of the least steel."""
    least = "minimum_stirrups" if name == "stirrups" else "minimum_steel"
    return 1e-3 * (1.0 if name.startswith("util_") else values[least])


def below_minimum(parts: Sequence[Part]) -> list[str]:
    """The minimum is no part of any utilisation, since old roofs were built to other rules."""
    short = {in_words(part).capitalize(): part.short_of_minimum() for part in parts}
    return [f"{name} has less than the code's minimum of {', '.join(some)}." for name, some in short.items() if some]


def of_theory(theory: str, lacking: Sequence[str]) -> Iterator[str]:
    if lacking:
        yield (
            f"theory {theory} does not find {', '.join(lacking)}, so the design lacks their steel and their checks; "
            "leave out `theory` for a design to build from"
        )


def _stated(check: str, peak: Greatest, units: Units) -> str:
    digits = next(digits for digits in range(3, 18) if (float(f"{peak.value:.{digits}g}") > 1) == (peak.value > FULL))
    where = place_in_words(peak.part.region.named(peak.place), units)
    return f"{peak.value:#.{digits}g} ({check}), at {where}, in {peak.case}"
