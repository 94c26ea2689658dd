"""Solving a barrel deck."""

from shellcli.figure import Figure
from shellcli.kinds.barrel.deck import Deck
from shellcli.kinds.barrel.model import from_deck
from shellcli.kinds.barrel.output import method_text, tables, warnings
from shellcli.kinds.barrel.solver import cases as solver
from shellcli.modal import buckling
from shellcli.result import Result, Table
from shellcli.units.display import Display


def solve(deck: Deck) -> Result:
    roof = from_deck.roof_of(deck)
    loadings = {name: from_deck.loading_of(deck, roof, name) for name in deck.factors()}
    solution = solver.solve(deck, roof, loadings)

    quantities = tables.quantities(deck.theory)
    cases = {name: tables.case(results, deck.material.tensile_strength) for name, results in solution.cases.items()}
    general: dict[str, Table] = {}
    if not deck.ribs and (deck.harmonics or deck.theory == "novozhilov"):
        from shellcli.kinds.barrel.output import sumbak_tables

        series = solution.first_terms or solver.first_terms(deck, roof, loadings)
        general, of_cases = sumbak_tables.tables(series, loadings, list(deck.loads))
        for name, case in cases.items():
            case.tables.update(of_cases[name])
    if deck.combinations:
        general |= tables.envelope(roof, {name: cases[name] for name in deck.combinations})

    exact = {} if deck.theory == "exact" else solver.solve_exactly(deck, roof, loadings).cases
    warned = [*warnings.bare_beams(deck, roof), *warnings.cautions(deck, solution.cases, cases, quantities)]
    warned += warnings.of_method(deck, solution.cases, exact)

    def figures(shown: Display, pictured: str) -> list[Figure]:
        from shellcli.kinds.barrel.output.figures import figures

        return figures(deck, roof, solution, shown, pictured)

    result = Result(
        quantities=quantities,
        summary=tables.geometry(roof),
        tables=general,
        cases=cases,
        warnings=warned,
        signs=tables.signs(roof),
        method=method_text.method(deck, roof, solution),
        headline=tables.HEADLINE,
        main=tables.MAIN,
        unchecked="strength, buckling" + ", anchor zones" * bool(deck.tendons),
        draw=figures,
    )
    if deck.buckling or deck.vibration:
        from shellcli.kinds.barrel.output.modes import with_modes

        result = with_modes(result, deck, roof, solution)
    return buckling.screened(result, deck)
