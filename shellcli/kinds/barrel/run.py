"""Solving a barrel deck."""

from shellcli.figure import Figure
from shellcli.kinds.barrel.deck import Deck
from shellcli.kinds.barrel.model import from_deck
from shellcli.kinds.barrel.output import method_text, tables, warnings
from shellcli.kinds.barrel.solver import cases as solver
from shellcli.result import Result, Table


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

    warned = [*warnings.bare_beams(deck, roof), *warnings.cautions(deck, solution.cases, cases, quantities)]
    if deck.theory != "exact":
        warned += warnings.shortcut(deck.theory, solution.cases, solver.solve_exactly(deck, roof, loadings).cases)

    def figures() -> list[Figure]:
        from shellcli.kinds.barrel.output.figures import figures

        return figures(deck, roof, solution)

    return Result(
        quantities=quantities,
        summary=tables.geometry(roof),
        tables=general,
        cases=cases,
        warnings=warned,
        signs=tables.signs(roof),
        method=method_text.method(deck, roof, solution),
        headline=tables.HEADLINE,
        figures=figures,
    )
