"""The result of theories `galerkin` and `linear`: how many terms to take, what to report, and when to warn."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from shellcli.cases import solve_each
from shellcli.errors import NoSolution
from shellcli.figure import Figure
from shellcli.kinds._net.output.tables import SIGNS
from shellcli.kinds._net.output.warnings import LARGE_STRAIN
from shellcli.kinds.saddle_roof.deck import MOST_TERMS, Deck, PlanLoad
from shellcli.kinds.saddle_roof.model.roof import Roof, stations
from shellcli.kinds.saddle_roof.output.quantities import CABLE_NOTE, HEADLINE, QUANTITIES
from shellcli.kinds.saddle_roof.theories import continuum
from shellcli.kinds.saddle_roof.theories.continuum import SAMPLES, Answer, Family, Unstable
from shellcli.numerics.arrays import FloatArray, first_peak
from shellcli.numerics.peaks import Axis, Peak, seek_along
from shellcli.result import Case, Result, Table
from shellcli.units import LINE_FORCE

LADDER = (2, 4, 8, 16, 32, MOST_TERMS)
SETTLED = 1e-4
UNSETTLED = 1e-3
NONLINEAR = 0.05
PEAKS = ("uz_min", "uz_max", "Hx_max", "Hx_min", "Hy_max", "Hy_min")
CANCELLING = 1e6  # the sum of the coefficients' sizes over the deflection


class Solved(NamedTuple):
    answer: Answer
    error: float
    doubt: str = ""  # why the error could not be measured against a settled series


def solve(deck: Deck) -> Result:
    roof, prestress = Roof.of(deck), deck.carrying.prestress
    families = (
        Family(roof.a, roof.fx, deck.carrying.EA / roof.dy, prestress / roof.dy),
        Family(roof.b, -roof.fy, deck.stretching.EA / roof.dx, prestress * roof.balance / roof.dx),
    )

    def solve_case(name: str) -> Solved:
        parts = [factor * load.value for factor, load in deck.factored_loads(name) if isinstance(load, PlanLoad)]
        q = sum(parts) if abs(sum(parts)) > 1e-12 * sum(map(abs, parts)) else 0.0
        try:
            return _solved(families, q, deck.terms, linear=deck.theory == "linear")
        except Unstable as failure:
            raise NoSolution(f"case {name}: {_lost(failure)}; use theory discrete") from None

    solved, warnings = solve_each(deck.factors(), solve_case, optional=deck.combined_cases())
    warnings += [f"case {name}: {text}" for name, one in solved.items() for text in _cautions(deck, one)]

    def pictures() -> list[Figure]:
        from shellcli.kinds.saddle_roof.output.figures import continuum_figures

        return continuum_figures(deck, {name: one.answer for name, one in solved.items()})

    return Result(
        quantities=QUANTITIES,
        summary={
            "stretching_prestress": prestress * roof.balance,
            "sag": roof.fx,
            "rise": roof.fy,
            "plan_area": roof.area,
        },
        cases={name: _case(deck, roof, one) for name, one in solved.items()},
        warnings=warnings,
        signs=SIGNS,
        method=_method(deck.theory),
        headline=HEADLINE,
        figures=pictures,
    )


def _solved(families: tuple[Family, Family], q: float, terms: int | None, *, linear: bool) -> Solved:
    """The series is doubled until it settles. A given number of `terms` is judged against where it ends."""
    own = continuum.solve(families, q, terms, linear=linear) if terms else None
    best, change = continuum.solve(families, q, 1, linear=linear), 1.0
    try:
        for count in LADDER:
            better = continuum.solve(families, q, count, linear=linear)
            best, change = better, best.difference(better)
            if change <= SETTLED and count > 2:
                break
    except Unstable as failure:
        if own is None:
            raise
        return Solved(own, max(own.difference(best), change), _lost(failure))
    if own is None:
        return Solved(best, change)
    short_of_limit = len(own.state) < len(best.state) and change <= SETTLED
    return Solved(own, max(own.difference(best), 0.0 if short_of_limit else change))


def _lost(failure: Unstable) -> str:
    return (
        f"with {failure.terms} term{'s' * (failure.terms > 1)} the continuum loses stability at load factor "
        f"{failure.factor:.3g}, because it compresses cables that would go slack"
    )


def _peaks(answer: Answer) -> dict[str, Peak]:
    """Between the centre and the contour: uz along either axis, and each H across its cables."""

    def fields(at: FloatArray) -> list[FloatArray]:
        found = {"uz": -answer.w(at, 0.0), "Hx": answer.H(0, at), "Hy": answer.H(1, at)}
        return [found[key[:2]] for key in PEAKS]

    return dict(zip(PEAKS, seek_along(Axis.of(SAMPLES), fields, [key[3:] for key in PEAKS]), strict=True))


def _case(deck: Deck, roof: Roof, solved: Solved) -> Case:
    answer, terms = solved.answer, len(solved.answer.state)
    w, peaks = answer.w(SAMPLES, 0.0), _peaks(answer)
    summary: dict[str, Any] = {"total_load": answer.equations.q * roof.area}
    for key in ("uz_min", "uz_max"):
        summary |= {key: peaks[key].value, f"x_{key}": roof.a * peaks[key].place[0], f"y_{key}": 0.0}

    cables: dict[str, list[Any]] = {"member": [], "offset": [], "N_min": [], "N_max": []}
    for axis, (group, count, spacing, half) in enumerate(
        (("carrying", roof.carrying, roof.dy, roof.b), ("stretching", roof.stretching, roof.dx, roof.a))
    ):
        across, names = stations(count), [f"{group}{k + 1}" for k in range(count)]
        middle = spacing * answer.H(axis, across)
        least, most = np.sort([middle, middle * np.hypot(1, answer.end_slopes(axis, across))], axis=0)
        for key, values, cable in (("max", most, first_peak(most)), ("min", least, first_peak(-least))):
            summary |= {f"{group}_force_{key}": float(values[cable]), f"member_{group}_force_{key}": names[cable]}
        for column, cells in zip(cables.values(), (names, half * across, least, most), strict=True):
            column += np.asarray(cells).tolist()

    summary |= {key: peaks[key].value for key in PEAKS[2:]}
    summary |= {
        "deflection_ratio": abs(float(w[0])) / min(roof.fx, roof.fy),
        "terms": terms,
        "equilibrium_error": answer.imbalance(),
        "convergence_error": solved.error,
    }
    probes = {}
    for name, probe in deck.probes.items():
        assert probe.x is not None and probe.y is not None
        X, Y = probe.x / roof.a, probe.y / roof.b
        probes[name] = {"uz": 0.0 - float(answer.w(X, Y)), "Hx": answer.H(0, Y).item(), "Hy": answer.H(1, X).item()}

    coefficients = answer.coefficients()
    note = "w = Σ w_j φ^j is positive downward, with φ = 1 − (x/a)² − (y/b)²."
    if np.abs(coefficients).sum() > CANCELLING * np.abs(w).max():
        note += " These coefficients nearly cancel, so their sum loses digits; the results are not computed from them."
    tables = {
        "coefficients": Table.of("The series", {"j": list(range(1, terms + 1)), "w_j": coefficients + 0.0}, note=note),
        "cable-forces": Table.of("Forces by cable", cables, note=f"Totals, at midspan and at the ends. {CABLE_NOTE}"),
    }
    return Case(summary, probes, tables)


def _cautions(deck: Deck, solved: Solved) -> Iterator[str]:
    answer, equations = solved.answer, solved.answer.equations
    w, forces = answer.profiles()
    for key, group, family, H in zip(("Hx", "Hy"), ("carrying", "stretching"), equations.families, forces, strict=True):
        if (strain := H.max() / family.k) > LARGE_STRAIN:
            yield (
                f"the {group} cables are strained by {100 * strain:.3g} %, which few materials bear elastically; "
                "check EA, the sag and rise, the loads and their units"
            )
        if H.min() < 0:
            yield (
                f"{key} falls to {H.min():.4g} {deck.system.label(LINE_FORCE)}: the {group} cables would go slack, "
                "which the continuum cannot follow, so its results do not hold; use theory discrete"
            )
    if np.abs(w).max() > min(abs(family.sag) for family in equations.families):
        yield "the deflection exceeds the sag or the rise, so the roof is no longer a saddle; use theory discrete"
    if solved.doubt:
        yield f"the series does not settle: {solved.doubt}"
    elif solved.error > UNSETTLED:
        count = f"{equations.terms} term{'s' * (equations.terms > 1)}"
        cure = "leave out `terms`" if deck.terms and deck.terms < MOST_TERMS else "use theory discrete"
        yield f"with {count}, w or H is up to {100 * solved.error:.2g} % of its peak from the series' limit; {cure}"
    if equations.linear:
        try:
            gap = answer.difference(continuum.solve(equations.families, equations.q, equations.terms, linear=False))
        except Unstable:
            yield "the load is too large for theory linear: with the terms that it drops, there is no stable state"
            return
        if gap > NONLINEAR:
            yield f"the load is too large for theory linear: w or H differs by {100 * gap:.0f} % from theory galerkin"


def _method(theory: str) -> list[str]:
    return [
        f"Kulbach's shallow continuum{', without its nonlinear terms' * (theory == 'linear')}, by Galerkin's method. "
        "Its series has the same deflection all round each ellipse, and the net does not: it can underrate a "
        "deflection by over 10 %. Use it as a check, and theory discrete for design.",
        "The cables are smeared into a membrane without shear on the paraboloid, in a rigid ellipse. Hx is constant "
        "along each carrying cable and Hy along each stretching one, and neither goes slack. The deflection is "
        "w = Σ w_j φ^j, with φ = 1 − (x/a)² − (y/b)² (Kulbach, 1965). The whole ellipse is loaded.",
        "`convergence_error` is the largest gap in w or H to the limit of the series, not to the true net. "
        "`equilibrium_error` is the vertical imbalance, weighted with each term.",
    ]
