"""The steps from a solved roof to its Result that do not depend on its kind."""

from collections.abc import Mapping
from typing import NamedTuple

from shellcli.design import general
from shellcli.figure import Figure
from shellcli.kinds._prism.deck.rules import PrismDeck
from shellcli.kinds._prism.model.roof import Roof, Spot
from shellcli.kinds._prism.output import tables
from shellcli.kinds._prism.output.pictures import Words
from shellcli.kinds._prism.solver.concrete.losses import TendonForces
from shellcli.kinds._prism.solver.convergence import Solution
from shellcli.modal import buckling
from shellcli.result import Case, Draw, Result, Table
from shellcli.units.display import Display


class Solved(NamedTuple):
    deck: PrismDeck
    roof: Roof
    probes: Mapping[str, Spot]
    solution: Solution
    tendon_forces: TendonForces | None


def envelopes(deck: PrismDeck, cases: Mapping[str, Case]) -> dict[str, Table]:
    if not deck.combined:
        return {}
    return general.envelope({name: cases[name] for name in deck.combined}, tables.ENVELOPED, "the combinations")


def pictures(solved: Solved, words: Words) -> Draw:
    def draw(shown: Display, pictured: str) -> list[Figure]:
        from shellcli.kinds._prism.output.pictures.figures import figures

        return figures(solved.deck, solved.roof, solved.solution, words, shown, pictured)

    return draw


def with_what_is_asked(result: Result, solved: Solved) -> Result:
    deck, roof, probes, solution, tendon_forces = solved
    result = general.with_general(result, deck, tables.ENVELOPED)
    if tendon_forces:
        from shellcli.kinds._prism.output.concrete.tendons import with_losses

        result = with_losses(result, deck, roof, probes, tendon_forces)
    if deck.buckling or deck.vibration:
        from shellcli.kinds._prism.output.modes import with_modes

        result = with_modes(result, deck, roof, solution)
    if deck.design:
        from shellcli.kinds._prism.output.concrete.design import designed

        result = designed(result, deck, roof, probes, solution)
    solution.release()
    return buckling.screened(result, deck)
