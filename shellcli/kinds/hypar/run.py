"""From a `hypar` deck to its Result."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from shellcli.cases import solve_each
from shellcli.figure import Figure
from shellcli.kinds.hypar.deck import Deck
from shellcli.kinds.hypar.model.from_deck import load_of, probes_of, roof_of
from shellcli.kinds.hypar.output import tables
from shellcli.kinds.hypar.solver.supports import require_no_mechanism
from shellcli.kinds.hypar.theories import membrane
from shellcli.result import Result

if TYPE_CHECKING:
    from shellcli.kinds.hypar.solver.convergence import Answer

THEORIES = {
    "nonlinear": "Marguerre's equations with large deflections, solved by Ritz's method in Legendre polynomials. "
    "Each case is the stable state reached by raising its whole load from zero.",
    "linear": "Marguerre's equations with small deflections, solved by Ritz's method in Legendre polynomials.",
    "membrane": "the hand formulas for pure shear under the skin's mean load. "
    "They leave out bending, deflection, stability and the beams' weight.",
}
ASSUMPTIONS = (
    "The shell is thin, shallow, linear elastic and perfect in shape, and its loads stay vertical. Edge beams share "
    "the edge's movement and rotation and are rigidly joined; supports and the tie act at their centroid. Cracking, "
    "creep and imperfections, which lower the load at which a real shell loses stability, are left out."
)
SOURCES = (
    "Sources: Marguerre (1938) for the shallow-shell equations; Öiger and Rattasepp (1984), Proceedings of the "
    "Tallinn Polytechnic Institute 571, for timber hypars on elastic edge beams."
)


def solve(deck: Deck) -> Result:
    roof, probes = roof_of(deck), probes_of(deck)
    require_no_mechanism(roof)
    loads = {name: load_of(deck, name) for name in deck.factors()}
    answers: dict[str, Answer] = {}
    if deck.theory == "membrane":
        cases = {name: membrane.case(roof, load, probes) for name, load in loads.items()}
        warnings = list(membrane.cautions(roof))
    else:
        from shellcli.kinds.hypar.output.warnings import cautions
        from shellcli.kinds.hypar.solver.convergence import Solver

        solver = Solver(roof, steps=deck.steps, max_factor=deck.max_factor)
        linear = deck.theory == "linear"
        if linear:
            answers, warnings = solver.linear(loads), []
        else:
            combined = deck.combined_cases()
            answers, warnings = solve_each(loads, lambda name: solver.nonlinear(name, loads[name]), optional=combined)
        show_curve = not linear or deck.given("steps") or deck.given("max_factor")
        cases = {
            name: tables.case(answer, probes, max_factor=deck.max_factor, show_curve=show_curve)
            for name, answer in answers.items()
        }
        warnings += [
            f"case {name}: {text}" for name in answers for text in cautions(answers[name], probes, deck.max_factor)
        ]
    for name, case in cases.items():
        if case.summary.get("tie_force", 0.0) < -1e-6 * loads[name].gross(roof.surface):
            warnings.append(f"case {name}: the tie is in compression; a rod or a cable would go slack instead")
        if case.summary.get("equilibrium_error", 0.0) > 1e-3:
            warnings.append(f"case {name}: the reactions do not balance the load; check the deck's sizes and units")

    def figures() -> Sequence[Figure]:
        from shellcli.kinds.hypar.output.figures import figures

        return figures(deck, roof, loads, answers)

    return Result(
        quantities=tables.QUANTITIES,
        cases=cases,
        warnings=warnings,
        signs=tables.SHELL_SIGNS + (f" {tables.BEAM_SIGNS}" if roof.beam else ""),
        method=[f"Shallow shell, theory {deck.theory}: {THEORIES[deck.theory]}", ASSUMPTIONS, SOURCES],
        headline=("uz_peak", "limit_factor", "Nxy_peak", "N_min", "spread", "tie_force", "thrust"),
        figures=figures,
    )
