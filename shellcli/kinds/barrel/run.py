"""Solving a barrel deck."""

import math
from collections.abc import Mapping

from shellcli.kinds._prism.model.from_deck import loading_of
from shellcli.kinds._prism.model.loading import Loading
from shellcli.kinds._prism.output import result as shared
from shellcli.kinds._prism.output.pictures import Words
from shellcli.kinds._prism.output.warnings import bare_beams, cautions
from shellcli.kinds.barrel.deck import Deck
from shellcli.kinds.barrel.model.from_deck import spots_of
from shellcli.kinds.barrel.model.roof import Roof
from shellcli.kinds.barrel.output import method_text, tables, warnings
from shellcli.kinds.barrel.solver import cases as solver
from shellcli.kinds.barrel.solver.cases import Solution
from shellcli.result import Case, Result, Table


def solve(deck: Deck) -> Result:
    roof, tendon_forces = solver.stressed_roof(deck)
    loadings = {name: loading_of(deck, roof, name) for name in deck.factors()}
    solution = solver.solve(deck, roof, loadings)
    solved = shared.Solved(deck, roof, spots_of(deck, roof), solution, tendon_forces)

    quantities, strength = tables.quantities(deck.theory), deck.material.tensile_strength
    cases = {name: tables.case(roof, results, deck.theory, strength) for name, results in solution.cases.items()}
    of_roof = _papers_tables(deck, roof, loadings, solution, cases)

    exact = {} if deck.theory == "exact" else solver.solve_exactly(deck, roof, loadings).cases
    warned = [*bare_beams(deck, roof), *cautions(deck, solution.cases, cases, quantities, warnings.cure(deck))]
    warned += warnings.of_method(deck, solution.cases, exact)

    result = Result(
        quantities=quantities,
        summary=tables.geometry(roof),
        tables=of_roof,
        cases=cases,
        warnings=warned,
        method=method_text.method(deck, roof, solution),
    )
    return shared.finished(result, solved, _words(roof))


def _words(roof: Roof) -> Words:
    bays = "An inner barrel" if roof.endless else f"{roof.bays} barrels" if roof.bays > 1 else "Barrel"
    sizes = {"radius": roof.radius, "rise": roof.rise, "thickness": roof.thickness}
    section = f"R {roof.radius:.4g}, ±{math.degrees(roof.half_angle):.4g}°, thickness {roof.thickness:.4g}"
    return Words("Barrel roof", bays, sizes, section)


def _papers_tables(
    deck: Deck, roof: Roof, loadings: Mapping[str, Loading], solution: Solution, cases: Mapping[str, Case]
) -> dict[str, Table]:
    """Those of the whole roof, for a deck that is worked as by hand. Each case's own are added to it."""
    if deck.ribs or not (deck.harmonics or deck.theory == "novozhilov"):
        return {}
    from shellcli.kinds.barrel.output import sumbak_tables

    series = solution.first_terms or solver.first_terms(deck, roof, loadings)
    of_roof, of_cases = sumbak_tables.tables(series, loadings, list(deck.loads))
    for name, case in cases.items():
        case.tables.update(of_cases[name])
    return of_roof
