"""Solving every case of a deck on cells, whose degree is raised until the results have settled."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import replace
from functools import partial
from itertools import islice, takewhile

import numpy as np

from shellcli.errors import NoSolution
from shellcli.kinds._prism.deck.rules import APART, PrismDeck
from shellcli.kinds._prism.model.answer import Answer
from shellcli.kinds._prism.model.from_deck import Parts, by_group, parts_of
from shellcli.kinds._prism.model.loading import Loading
from shellcli.kinds._prism.model.roof import Roof, Spot
from shellcli.kinds._prism.solver.cells import edges
from shellcli.kinds._prism.solver.cells.answer import CellAnswer
from shellcli.kinds._prism.solver.cells.meshes import CELLS, Level, mesh_of
from shellcli.kinds._prism.solver.concrete import losses
from shellcli.kinds._prism.solver.concrete.losses import AnyRoof, TendonForces
from shellcli.kinds._prism.solver.convergence import Solution, converged
from shellcli.kinds._prism.solver.section import loads_of, prism_of
from shellcli.mechanics.prism.cells import Mesh
from shellcli.mechanics.prism.statics import State, Statics
from shellcli.numerics.arrays import FloatArray

LEVELS = (Level(10), Level(12), Level(12, 0.3, 3.5))
SPARING = (Level(8), Level(6), Level(6, 3.0, 7.0))  # for a roof that is too large for the first of those
SHARED = 4  # limits and point loads, up to which load cases share a mesh
MOST_COEFFICIENTS, MOST_ACROSS = 1_000_000, 500  # of one field: in all, and along the shorter side of the grid
MOST_FACTORS, MOST_KEPT = 70e6, 40e6  # numbers: in the factors of one mesh, and in all that are kept


def solve(deck: PrismDeck, roof: Roof, loadings: Mapping[str, Loading], probes: Mapping[str, Spot]) -> Solution:
    groups = _groups(roof, {name: loadings[name] for name in deck.loads})
    meshes = Meshes(roof, parts_of(deck, roof, loadings, groups.get))
    return replace(converged(deck, roof, loadings, probes, meshes, CELLS), release=meshes.kept.clear)


def stressed_roof(deck: PrismDeck, roof: AnyRoof, probes: Mapping[str, Spot]) -> tuple[AnyRoof, TendonForces | None]:
    return losses.stressed_roof(deck, roof, probes, partial(_answer_to, deck, roof))


def _answer_to(deck: PrismDeck, roof: Roof, loading: Loading) -> Answer:
    """To a loading that is no case of the deck."""
    bare, name = deck.model_copy(update={"design": None}), "loading"
    return converged(bare, roof, {name: loading}, {}, Meshes(roof, {name: {0: loading}}), CELLS).answer(name)


def _groups(roof: Roof, loadings: Mapping[str, Loading]) -> dict[str, int]:
    """A case joins the first group whose mesh it adds little to."""
    marks: list[set[Hashable]] = []
    groups = {}
    for name, loading in loadings.items():
        own: set[Hashable] = {x for x in loading.steps(roof.span) if x not in roof.diaphragms}
        own |= {("across", one) for patch in loading.patches for one in patch.limits if one not in roof.across[1:3]}
        room = (n for n, others in enumerate(marks) if len(others | own) <= max(SHARED, len(others)))
        if (group := next(room, len(marks))) == len(marks):
            marks.append(set())
        marks[group] |= own
        groups[name] = group
    return groups


class CellSolver:
    def __init__(self, roof: Roof, answer: Statics, check: Statics) -> None:
        self.roof, self.both, self.cells = roof, (answer, check), answer.cells

    def field(self, loading: Loading) -> CellAnswer:
        """Prestress and strains make corners singular, each in its own way, and so are solved by themselves too."""
        apart = []
        if loading.prestress:
            apart.append(Loading.of_tendons(self.roof, loading.prestress.forces))
        if loading.strains:
            apart.append(loading.imposed()._replace(prestress=loading.applied().prestress))
        mixed = len(apart) + loading.has_applied > 1
        states = self._states(loading)
        alone = [self.field(one) for one in apart] if mixed and self.roof.beams else []
        return CellAnswer(self.roof, loading, self.cells, states, alone)

    def on_beams(self, loading: Loading) -> Callable[[FloatArray], FloatArray]:
        return partial(edges.on_beams, self.roof, self.cells, self._states(loading)[0])

    def _states(self, loading: Loading) -> list[State]:
        loads = loads_of(self.roof, self._on_nodes(loading))
        try:
            return [statics.solve(loads) for statics in self.both]
        except np.linalg.LinAlgError:
            cure = "check its supports, the stiffnesses that its beams ignore, and its sizes and their units"
            fault = "the roof is a mechanism, or so nearly one that its stiffness is lost in rounding"
            raise NoSolution(f"{fault}; {cure}") from None

    def _on_nodes(self, loading: Loading) -> Loading:
        """A point load that was too near to another place for a node of its own moves onto that."""
        places = self.cells.mesh.x[self.cells.node_at([point.x for point in loading.points])].tolist()
        points, near = zip(loading.points, places, strict=True), APART * self.roof.span
        return loading._replace(points=tuple(one._replace(x=x) if abs(x - one.x) <= near else one for one, x in points))


class Meshes:
    """The `Refinable` of cells."""

    def __init__(self, roof: Roof, parts: Parts) -> None:
        self.roof, self.parts, self.kept = roof, parts, dict[Hashable, Statics]()
        loadings = by_group(parts)
        self._meshes = {group: self._levels(Loading.outline(some)) for group, some in loadings.items()}
        self._level = dict.fromkeys(loadings, 0)

    def solver(self, group: Hashable) -> CellSolver:
        mesh = self._meshes[group][self._level[group]]
        check = self._statics(mesh._replace(degree=mesh.degree - 2))
        return CellSolver(self.roof, self._statics(mesh), check)

    def answer(self, group: Hashable, loading: Loading) -> Answer:
        return self.solver(group).field(loading)

    def coarsest(self, name: str) -> set[Hashable]:
        levels = {group: self._level[group] for group in self.parts[name]}
        room = {group: level for group, level in levels.items() if level + 1 < len(self._meshes[group])}
        return {group for group, level in room.items() if level == min(room.values())}

    def refine(self, groups: set[Hashable]) -> None:
        self._level |= {group: self._level[group] + 1 for group in groups}

    def _levels(self, loading: Loading) -> list[Mesh]:
        finer, sparing = (map(partial(mesh_of, self.roof, loading), levels) for levels in (LEVELS, SPARING))
        if meshes := list(takewhile(self._fits, finer)) or list(islice(filter(self._fits, sparing), 1)):
            return meshes
        cure = "solve fewer bays (or an inner one), spans, ribs, columns or point loads at once"
        raise NoSolution(f"the roof has too many parts to be solved; {cure}")

    def _fits(self, mesh: Mesh) -> bool:
        """Whether it can be solved in some seconds, and in a gigabyte or so. Like bays share their factors."""
        along, across = ((len(nodes) - 1) * mesh.degree for nodes in (mesh.x, mesh.s))
        if along * across > MOST_COEFFICIENTS or min(along, across) > MOST_ACROSS:
            return False
        at_most = 70 * mesh.degree * along * across
        return at_most <= MOST_FACTORS or Statics(prism_of(self.roof), mesh).factors.size <= MOST_FACTORS

    def _statics(self, mesh: Mesh) -> Statics:
        """For speed, the last few are kept, as far as there is room for their factors."""
        key = mesh.x.tobytes(), mesh.s.tobytes(), mesh.degree
        self.kept[key] = self.kept.pop(key) if key in self.kept else Statics(prism_of(self.roof), mesh)
        while len(self.kept) > 2 and sum(one.factors.size for one in self.kept.values()) > MOST_KEPT:
            del self.kept[next(iter(self.kept))]
        return self.kept[key]
