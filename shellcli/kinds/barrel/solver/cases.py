"""Solving every case of a deck, in the way that its theory asks for."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial

from shellcli.kinds._prism.model.answer import Answer, Checked
from shellcli.kinds._prism.model.from_deck import Parts, loading_of, parts_of
from shellcli.kinds._prism.model.loading import Loading
from shellcli.kinds._prism.solver import convergence
from shellcli.kinds._prism.solver.concrete import losses
from shellcli.kinds._prism.solver.results.case import CaseResults, with_peaks
from shellcli.kinds._prism.solver.results.stations import stations_of
from shellcli.kinds.barrel.deck import Deck
from shellcli.kinds.barrel.model.from_deck import roof_of, spots_of
from shellcli.kinds.barrel.model.roof import Roof
from shellcli.kinds.barrel.solver.harmonics import Harmonics
from shellcli.kinds.barrel.solver.sine_series import SineSeries
from shellcli.kinds.barrel.solver.terms import TRAITS, GrowingSeries

PAPER_TERMS = 5  # tabulated under `novozhilov` when the deck leaves their number open


@dataclass(frozen=True)
class Solution(convergence.Solution):
    terms: tuple[int, int] | None = None  # the fewest and the most in any series
    first_terms: SineSeries | None = None  # of a plain sum


def stressed_roof(deck: Deck) -> tuple[Roof, losses.TendonForces | None]:
    roof = roof_of(deck)
    if any(deck.beyond_series()):
        from shellcli.kinds._prism.solver.cells import cases as on_cells

        return on_cells.stressed_roof(deck, roof, spots_of(deck, roof))
    return losses.stressed_roof(deck, roof, spots_of(deck, roof), partial(_answer_to, deck, roof))


def solve(deck: Deck, roof: Roof, loadings: Mapping[str, Loading], parts: Parts | None = None) -> Solution:
    """Without `parts`, the loadings are the deck's own cases and combinations."""
    probes, traits = spots_of(deck, roof), TRAITS[deck.theory]
    if any(deck.beyond_series()):
        from shellcli.kinds._prism.solver.cells import cases as on_cells

        return Solution(**vars(on_cells.solve(deck, roof, loadings, probes)))

    def results(name: str, answer: Answer, highest: int | None = None) -> CaseResults:
        stations = stations_of(roof, loadings[name], traits, highest=highest)
        return with_peaks(convergence.drafter(deck, probes)(answer, stations))

    if traits.formulas:
        from shellcli.kinds.barrel.theories import lundgren, membrane

        def by_formula(name: str) -> Answer:
            return (membrane if deck.theory == "membrane" else lundgren).solve(roof, loadings[name])

        return Solution({name: results(name, by_formula(name)) for name in loadings}, by_formula)

    parts = parts or parts_of(deck, roof, loadings, lambda case: case if loadings[case].steps(roof.span) else None)
    growing = GrowingSeries(roof, parts, theory=deck.theory, method=deck.method, shear_at=deck.effective_depth)
    limit = convergence.converged(deck, roof, loadings, probes, growing, traits)
    if not deck.harmonics:
        counts = [terms.number for terms in growing.terms.values()]
        return Solution(**vars(limit), terms=(min(counts), max(counts)))

    series = first_terms(deck, roof, loadings)
    count, highest = series.harmonics.count, int(series.harmonics.m[-1])

    def plain_sum(name: str) -> Answer:
        """Its error is measured against the converged series."""
        return Checked(series.field(loadings[name]), limit.answer(name))

    cases = {name: results(name, plain_sum(name), highest) for name in loadings}
    cases = {name: one._replace(share_of_critical=limit.cases[name].share_of_critical) for name, one in cases.items()}
    return Solution(cases, plain_sum, limit.parts, highest, terms=(count, count), first_terms=series)


def _answer_to(deck: Deck, roof: Roof, loading: Loading) -> Answer:
    """To a loading that is no case of the deck, converged under the deck's theory."""
    bare, name = deck.model_copy(update={"probes": {}, "harmonics": None, "design": None}), "loading"
    return solve(bare, roof, {name: loading}, {name: {None: loading}}).answer(name)


def solve_exactly(deck: Deck, roof: Roof, loadings: Mapping[str, Loading]) -> Solution:
    """The same roof under theory `exact`, to measure a shortcut against.

    A deck that repeats the paper is measured whole: against a converged series, and tendons without his slip.
    """
    changes: dict[str, object] = {"theory": "exact", "probes": {}, "method": "displacement", "design": None}
    if deck.tendon_series != "paper":
        return solve(deck.model_copy(update=changes), roof, loadings)
    deck = deck.model_copy(update=changes | {"harmonics": None, "tendon_series": "exact"})
    roof = roof_of(deck)
    return solve(deck, roof, {name: loading_of(deck, roof, name) for name in loadings})


def first_terms(deck: Deck, roof: Roof, loadings: Mapping[str, Loading]) -> SineSeries:
    """The series of a hand calculation, whose terms are summed as they are."""
    odd = all(loading.even(roof.span) for loading in loadings.values())
    harmonics = Harmonics(deck.harmonics or PAPER_TERMS, span=roof.span, odd=odd, plain=True, faces=roof.rib_faces)
    return SineSeries(roof, harmonics, theory=deck.theory, method=deck.method)
