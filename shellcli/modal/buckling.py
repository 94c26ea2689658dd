"""Buckling factors and the estimate of one, as results and warnings."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from shellcli.deck.base import LoadedDeck
from shellcli.errors import listed
from shellcli.modal.found import ERROR_LIMIT, Found
from shellcli.result import Case, Quantity, Result, Table
from shellcli.units import NUMBER

LOW_ESTIMATE, HIGH_ESTIMATE = 5, 1000
PERFECT = (
    "A buckling factor is that of a perfect shell, and not a safe load: real shells may fail at a fifth of it or less."
)
_FACTOR = Quantity(NUMBER, governs="min", every_case=True, error="buckling_convergence_error")
QUANTITIES = {
    "buckling_estimate": Quantity(NUMBER, "rough factor, perfect shell", governs="min", caveat=PERFECT),
    "buckling_factor": _FACTOR._replace(
        meaning="perfect shell: not a safe load", beside="n_buckling_factor", caveat=PERFECT
    ),
    "n_buckling_factor": Quantity(NUMBER, "waves round the ring in the first buckling mode"),
    "buckling_factor_reduced": _FACTOR._replace(meaning="as the deck reduces it: a guide"),
    "alpha": Quantity(NUMBER, "α, the reduction of the elastic factor for imperfections"),
    "slenderness": Quantity(NUMBER, "√(plastic_factor/buckling_factor)"),
    "plastic_factor": Quantity(NUMBER, "at which the membrane forces first reach yield"),
    "buckling_convergence_error": Quantity(NUMBER, "the estimated error of the factors, relative", ERROR_LIMIT),
    "mode": Quantity(NUMBER),
    "factor": Quantity(NUMBER, "on the loads, of a perfect shell", caveat=PERFECT),
}
METHOD = (
    "Buckling is the linear bifurcation of the perfect, elastic shell from its linear state, by finite strips. "
    "Pressure follows the wall, and prestress is not scaled. The modes are counted by the inertia of the shifted "
    f"matrix. buckling_convergence_error is what the factors fell in the last refinement. {PERFECT}"
)
ESTIMATE = (
    "buckling_estimate sets the membrane forces, without prestress, against the classical critical values of a perfect "
    "cylinder. It knows nothing of beams, ribs or columns; the key `buckling` gives the factor itself."
)


def how_screened(theory: str) -> str:
    return ESTIMATE if theory == "exact" else "Buckling is not checked."


def with_estimate(case: Case, share_of_critical: float) -> Case:
    if share_of_critical * HIGH_ESTIMATE < 1:
        return case
    return replace(case, summary=case.summary | {"buckling_estimate": 1 / share_of_critical})


def with_factors(
    result: Result,
    factors: Mapping[str, Found],
    more: Mapping[str, Mapping[str, Any]],
    *,
    knockdown: float | None,
    marks_mean: str,
) -> Result:
    """`more` has the kind's own values for each case's summary, which follow the factor."""
    cases, warned = dict(result.cases), list(result.warnings)
    for name, found in factors.items():
        summary = {"buckling_factor": found.values[0], **more.get(name, {})} if found.values else {}
        if found.values and knockdown:
            summary["buckling_factor_reduced"] = knockdown * found.values[0]
        summary["buckling_convergence_error"] = found.doubt
        columns = {"mode": range(1, len(found.values) + 1), "factor": found.values, **found.marks}
        table, case = Table.of("Buckling factors", columns, note=f"{PERFECT} {marks_mean}"), cases[name]
        cases[name] = replace(case, summary=case.summary | summary, tables=case.tables | {"buckling": table})
        warned += _warnings(name, summary, found)
    unchecked = result.unchecked.replace("buckling", "buckling by a design code")
    method, main = [*result.method, METHOD], [*result.main, "buckling_factor", "buckling_factor_reduced"]
    absent = {**result.absent, **_why_no_factor([name for name, found in factors.items() if not found.values])}
    return replace(result, cases=cases, warnings=warned, method=method, main=main, unchecked=unchecked, absent=absent)


def _why_no_factor(names: Sequence[str]) -> dict[str, str]:
    why = "no multiple of the loads buckles the shell before its strain reaches 0.1"
    return {"buckling_factor": f"There is no buckling_factor in {listed(names, most=4)}: {why}"} if names else {}


def _warnings(name: str, summary: Mapping[str, Any], found: Found) -> Iterator[str]:
    factor, reduced = summary.get("buckling_factor"), summary.get("buckling_factor_reduced")
    if factor is not None and factor < 1:
        yield (
            f"case {name}: buckling_factor is {factor:.3g}, below 1: even a perfect shell buckles before it carries "
            "this load, so the forces of this case are never reached"
        )
    elif reduced is not None and reduced < 1:
        yield f"case {name}: buckling_factor_reduced is {reduced:.3g}, below 1: the real shell may buckle"
    if found.sure_to < float("inf"):
        yield (
            f"case {name}: a buckle may have shorter waves than the solver can follow in a structure of this size. "
            f"No mode is missing below a factor of {found.sure_to:.3g}; above it, one may be"
        )
    elif found.doubt > ERROR_LIMIT:
        yield f"case {name}: the buckling factors have not converged, and may be {100 * found.doubt:.3g} % too high"


def screened(result: Result, deck: LoadedDeck[Any]) -> Result:
    """With a warning of the cases that stand by themselves, have no factor, and have a low estimate."""
    solved = {name for name, case in result.cases.items() if "buckling" in case.tables}
    estimates = {name: case.summary.get("buckling_estimate", HIGH_ESTIMATE) for name, case in result.cases.items()}
    low = {name for name, estimate in estimates.items() if estimate < LOW_ESTIMATE} - solved
    if not low or not (low := low - deck.combined_cases()):
        return result
    worst, *others = sorted((name for name in estimates if name in low), key=estimates.__getitem__)
    warning = (
        f"case {worst} may buckle: buckling_estimate, a rough factor for the perfect shell, is {estimates[worst]:.3g}, "
        f"below {LOW_ESTIMATE}{f', as it is in {listed(others)}' * bool(others)}; "
        f"{'name it in buckling.cases' if solved else 'add `buckling: true`'} for the factor itself"
    )
    return replace(result, warnings=[*result.warnings, warning])
