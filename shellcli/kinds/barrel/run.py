"""Solving a barrel deck."""

import math
from collections.abc import Mapping
from functools import cache
from typing import Any

from shellcli.figure import Figure
from shellcli.kinds.barrel.deck import Deck
from shellcli.kinds.barrel.model import from_deck
from shellcli.kinds.barrel.model.field import Answer
from shellcli.kinds.barrel.model.roof import Loading, Roof
from shellcli.kinds.barrel.output import method_text, tables, warnings
from shellcli.kinds.barrel.solver import convergence
from shellcli.kinds.barrel.solver.convergence import Solved
from shellcli.kinds.barrel.solver.results.case import Survey
from shellcli.kinds.barrel.solver.results.stations import Stations
from shellcli.kinds.barrel.solver.terms import Series
from shellcli.result import COMMON, Case, Result, Table

HEADLINE = ("uz_min", "Nx_min", "Nx_max", "Ns_min", "Nxs_peak", "Ms_min", "Ms_max", "N_max", "Mv_max", "stress_max")
PAPER_TERMS = 5  # tabulated under `novozhilov` when the deck leaves their number open
# Donnell's and Schorer's equations drop terms of the equilibrium itself, so their imbalance is not a numerical error.
APPROXIMATE_BALANCE = COMMON["equilibrium_error"]._replace(limit=0.05)


def solve(deck: Deck) -> Result:
    roof, theory, strength = from_deck.roof_of(deck), deck.theory, deck.material.tensile_strength
    loadings = {name: from_deck.loading_of(deck, roof, name) for name in deck.factors()}
    solved = _solve(deck, roof, loadings)
    quantities = COMMON | tables.QUANTITIES
    if theory in ("shallow", "novozhilov"):
        quantities["equilibrium_error"] = APPROXIMATE_BALANCE
    cases = {name: tables.case(survey, theory=theory, strength=strength) for name, survey in solved.surveys.items()}
    general = _term_tables(deck, roof, solved, loadings, cases)
    if deck.combinations:
        general |= tables.envelope(roof, {name: cases[name] for name in deck.combinations})
    warned = [*warnings.bare_beams(deck, roof), *warnings.cautions(deck, solved.surveys, cases, quantities)]
    if theory != "exact":
        plain = deck.model_copy(update={"theory": "exact", "probes": {}, "method": "displacement"})
        warned += warnings.shortcut(theory, solved.surveys, _solve(plain, roof, loadings).surveys)

    def figures() -> list[Figure]:
        from shellcli.kinds.barrel.output.figures import figures

        return figures(deck, roof, solved)

    return Result(
        quantities=quantities,
        summary=_geometry(roof),
        tables=general,
        cases=cases,
        warnings=warned,
        signs=tables.SHELL_SIGNS + f" {tables.BEAM_SIGNS}" * bool(roof.beams),
        method=method_text.method(
            roof,
            theory,
            terms=solved.terms,
            plain=bool(deck.harmonics),
            corners=any(survey.stations.corners for survey in solved.surveys.values()),
        ),
        headline=HEADLINE,
        figures=figures,
    )


def _solve(deck: Deck, roof: Roof, loadings: Mapping[str, Loading]) -> Solved:
    probes = {name: from_deck.spot_of(roof, probe) for name, probe in deck.probes.items()}

    @cache
    def stations(name: str, highest: int | None) -> Stations:
        return Stations(roof, loadings[name], deck.theory, highest=highest)

    def look(name: str, answer: Answer, highest: int | None = None) -> Survey:
        return Survey(answer, stations(name, highest), probes, tension=bool(deck.material.tensile_strength))

    if deck.theory in ("membrane", "beam"):
        from shellcli.kinds.barrel.theories import lundgren, membrane

        def answer(name: str) -> Answer:
            return (membrane if deck.theory == "membrane" else lundgren).solve(roof, loadings[name])

        return Solved({name: look(name, answer(name)).with_peaks() for name in loadings}, answer)
    solver = convergence.Solver(roof, from_deck.parts_of(deck, roof, loadings), theory=deck.theory, method=deck.method)
    limit = convergence.converged(solver, look)
    return convergence.truncated(_first_terms(deck, roof, loadings), loadings, look, limit) if deck.harmonics else limit


def _first_terms(deck: Deck, roof: Roof, loadings: Mapping[str, Loading]) -> Series:
    return convergence.first_terms(
        roof, loadings, deck.harmonics or PAPER_TERMS, theory=deck.theory, method=deck.method
    )


def _geometry(roof: Roof) -> dict[str, Any]:
    summary = {
        "radius": roof.radius,
        "half_angle": round(math.degrees(roof.half_angle), 12),
        "chord": 2 * roof.radius * math.sin(roof.half_angle),
        "rise": roof.rise,
    }
    if roof.ribs:
        from shellcli.kinds.barrel.solver.ribs import reduced_thickness

        summary["reduced_thickness"] = reduced_thickness(roof, roof.ribs)
    return summary


def _term_tables(
    deck: Deck, roof: Roof, solved: Solved, loadings: Mapping[str, Loading], cases: Mapping[str, Case]
) -> dict[str, Table]:
    """The tables of the equations, where a deck has them; each case gets those of its own solution."""
    if deck.ribs or not (deck.harmonics or deck.theory == "novozhilov"):
        return {}
    from shellcli.kinds.barrel.output.sumbak_tables import TermTables

    terms = TermTables(solved.first_terms or _first_terms(deck, roof, loadings), loadings, list(deck.loads))
    for name, case in cases.items():
        case.tables.update(terms.of_case(name, deck.theory))
    return terms.general(deck.theory)
