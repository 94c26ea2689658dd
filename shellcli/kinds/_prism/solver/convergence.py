"""Refining a solver until all that is reported of every case has settled.

The load cases fall into groups, each with a series or a mesh of its own, so that a hard one slows no other. A
combination is summed from those same groups, and so is the exact sum of its cases.
"""

from collections import deque
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from functools import cache, partial
from typing import Protocol

from shellcli.kinds._prism.deck.rules import PrismDeck
from shellcli.kinds._prism.model.answer import Answer, Summed
from shellcli.kinds._prism.model.from_deck import Parts
from shellcli.kinds._prism.model.loading import Loading
from shellcli.kinds._prism.model.roof import Roof, Spot
from shellcli.kinds._prism.solver.results import screening, superposed
from shellcli.kinds._prism.solver.results.case import CaseResults, Draft, drafted, with_peaks
from shellcli.kinds._prism.solver.results.stations import Stations, stations_of
from shellcli.kinds._prism.solver.results.trust import Traits
from shellcli.numerics.arrays import FloatArray

TOLERANCE, LOCAL_TOLERANCE = 1e-3, 0.02
LOCAL_TOLERANCE_ON_CELLS = 0.01
PEAK_TOLERANCE_AT_RIBS = 0.005


class Solver(Protocol):
    """A series or a mesh."""

    def field(self, loading: Loading) -> Answer: ...

    def on_beams(self, loading: Loading) -> Callable[[FloatArray], FloatArray]:
        """x → Qy and `spreading` of a beam's geometric stiffness, which need the forces on its edges: (2, lines, x)."""


class Refinable(Protocol):
    """It answers with the series or the mesh that each group has at present."""

    @property
    def parts(self) -> Parts: ...

    def solver(self, group: Hashable) -> Solver: ...

    def answer(self, group: Hashable, loading: Loading) -> Answer:
        """With its check."""

    def coarsest(self, name: str) -> set[Hashable]:
        """Of a case's groups that may still be refined, those to refine next."""

    def refine(self, groups: set[Hashable]) -> None: ...


@dataclass(frozen=True)
class Solution:
    cases: dict[str, CaseResults]
    answer: Callable[[str], Answer]  # solves a case again, for its pictures
    parts: Callable[[str], list[tuple[Solver, Loading]]] = lambda name: []  # a case's loads, each with its solver
    highest: int | None = None  # the last harmonic of a plain sum
    release: Callable[[], None] = lambda: None  # frees large factors, which `answer` would then work out again


def drafter(deck: PrismDeck, probes: Mapping[str, Spot]) -> Callable[[Answer, Stations], Draft]:
    return partial(drafted, probes=probes, tension=bool(deck.material.tensile_strength), designed=bool(deck.design))


def converged(
    deck: PrismDeck,
    roof: Roof,
    loadings: Mapping[str, Loading],
    probes: Mapping[str, Spot],
    solvers: Refinable,
    traits: Traits,
) -> Solution:
    """The combinations of `combine` get their results all at once, as sums, when the rest have settled."""
    draft, stations = drafter(deck, probes), cache(lambda name: stations_of(roof, loadings[name], traits))

    def answer(name: str) -> Answer:
        answers = [solvers.answer(group, loading) for group, loading in solvers.parts[name].items()]
        return answers[0] if len(answers) == 1 else Summed(answers)

    def parts(name: str) -> list[tuple[Solver, Loading]]:
        return [(solvers.solver(group), loading) for group, loading in solvers.parts[name].items()]

    def applied(name: str) -> Answer:
        return Summed([solver.field(loading.applied()) for solver, loading in parts(name)])

    made = {name: factors for name, factors in deck.made_combinations().items() if name in loadings}
    sums = superposed.planned(made, roof, loadings, traits)
    solved = [name for name in solvers.parts if name not in sums.combinations]
    while True:
        cases = _one_by_one(solvers, solved, lambda name: draft(answer(name), stations(name)))
        cases |= sums.results(answer, applied, draft)
        unsettled = (name for name in sums.combinations if not _settled(cases[name]))
        if not (coarsest := {group for name in unsettled for group in solvers.coarsest(name)}):
            break
        solvers.refine(coarsest)
    cases |= {name: _screened(cases[name], partial(applied, name)) for name in solved if traits.exact}
    return Solution({name: cases[name] for name in solvers.parts}, answer, parts)


def _one_by_one(solvers: Refinable, names: list[str], draft_of: Callable[[str], Draft]) -> dict[str, CaseResults]:
    """Refining a group for one case outdates every other that shares it."""
    cases: dict[str, CaseResults] = {}
    waiting = deque(names)
    while waiting:
        name = waiting[0]
        coarsest = solvers.coarsest(name)
        finish = _if_settled if coarsest else with_peaks  # with no room to refine, this must do
        if results := finish(draft_of(name)):
            cases[waiting.popleft()] = results
            continue
        solvers.refine(coarsest)
        for outdated in [other for other in cases if not coarsest.isdisjoint(solvers.parts[other])]:
            del cases[outdated]
            waiting.append(outdated)
    return cases


def _if_settled(draft: Draft) -> CaseResults | None:
    """Peaks are sought only once the tables and probes have settled."""
    return results if _settled(draft.results) and _settled(results := with_peaks(draft)) else None


def _settled(results: CaseResults) -> bool:
    errors, traits = results.errors, results.stations.trust.traits
    balanced = results.imbalance <= TOLERANCE or not traits.balanced
    local_tolerance = LOCAL_TOLERANCE_ON_CELLS if traits.cells else LOCAL_TOLERANCE
    locally = errors.local <= local_tolerance and errors.peaks_at_ribs <= PEAK_TOLERANCE_AT_RIBS
    return balanced and locally and errors.smooth <= TOLERANCE


def _screened(results: CaseResults, applied: Callable[[], Answer]) -> CaseResults:
    """A case with prestress or a strain is solved again without them, for its estimate of the buckling factor."""
    if not (results.stations.loading.has_imposed and results.stations.loading.has_applied):
        return results
    return results._replace(share_of_critical=screening.of_applied_loads(results.stations, applied()))
