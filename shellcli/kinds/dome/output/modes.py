"""A dome's buckling factors and frequencies, added to its Result."""

from shellcli.deck.modes import Vibration, buckled_cases, massive_loads
from shellcli.errors import DeckError, Problem
from shellcli.kinds._revolution.model import Body
from shellcli.kinds._revolution.output import modes
from shellcli.kinds.dome.deck import Deck
from shellcli.kinds.dome.deck.loads import SelfWeight
from shellcli.kinds.dome.solver import modes as solver
from shellcli.kinds.dome.solver.cases import Cases
from shellcli.modal import frequencies
from shellcli.result import Result


def with_modes(result: Result, deck: Deck, body: Body, cases: Cases) -> Result:
    if deck.vibration:
        result = _with_vibration(result, deck, deck.vibration, body)
    if not deck.buckling:
        return result
    names, count = buckled_cases(deck, deck.buckling), deck.buckling.modes
    solved = {name: solver.buckling(deck, cases, name, count) for name in names}
    return modes.with_buckling(result, body, solved, knockdown=deck.buckling.knockdown)


def _with_vibration(result: Result, deck: Deck, keys: Vibration, body: Body) -> Result:
    weights = solver.Weights.of(deck, body.structure, massive_loads(deck, keys, SelfWeight(type="self_weight")))
    shares, gravity = weights.shares(), frequencies.gravity(deck.system)
    frequencies.require_mass(least=shares.min(), most=shares.max())
    solved = solver.vibration(weights, gravity, keys.modes)
    if not solved.modes.found:
        raise DeckError([Problem(("vibration", "mass"), "all the mass lies on held lines, so none of it can move")])
    method = "The structure is dry and unstressed, and is solved by finite strips. Beds and springs have no mass."
    return modes.with_vibration(result, body, solved, mass=float(shares.sum()) / gravity, method=method)
