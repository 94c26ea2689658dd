"""Solving a folded-plate deck."""

from shellcli.kinds._prism.model.from_deck import loading_of
from shellcli.kinds._prism.model.roof import Roof
from shellcli.kinds._prism.output import result as shared
from shellcli.kinds._prism.output.pictures import Words
from shellcli.kinds._prism.output.tables import case
from shellcli.kinds._prism.output.warnings import NO_FINER, bare_beams, cautions
from shellcli.kinds._prism.solver.cells import cases as solver
from shellcli.kinds.folded_plate.deck import Deck
from shellcli.kinds.folded_plate.model import roof_of, spots_of
from shellcli.kinds.folded_plate.output import method_text, tables
from shellcli.result import Result


def solve(deck: Deck) -> Result:
    roof = roof_of(deck)
    probes = spots_of(deck, roof)
    roof, tendon_forces = solver.stressed_roof(deck, roof, probes)
    solution = solver.solve(deck, roof, {name: loading_of(deck, roof, name) for name in deck.factors()}, probes)
    solved = shared.Solved(deck, roof, probes, solution, tendon_forces)

    cases = {name: case(results, deck.material.tensile_strength) for name, results in solution.cases.items()}
    result = Result(
        quantities=tables.QUANTITIES,
        summary=tables.geometry(roof),
        tables={"parts": tables.parts(deck, roof)},
        cases=cases,
        warnings=[*bare_beams(deck, roof), *cautions(deck, solution.cases, cases, tables.QUANTITIES, NO_FINER)],
        method=method_text.method(roof, solution),
    )
    return shared.finished(result, solved, _words(roof))


def _words(roof: Roof) -> Words:
    built = "An inner bay" if roof.endless else f"{roof.bays} bays" if roof.bays > 1 else "Folded plate"
    thicknesses = ", ".join(f"{one:.4g}" for one in sorted(set(roof.thicknesses.tolist()))[:4])
    return Words("Folded plate", built, {"bay": roof.chord}, f"thickness {thicknesses}")
