"""A hypar's skin as a part to design."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from shellcli.design.region import Coordinate, Place, Region
from shellcli.design.results import with_design
from shellcli.design.shell import Shell, forces_of
from shellcli.design.verdict import Scope
from shellcli.kinds.hypar.deck import Deck
from shellcli.kinds.hypar.model.roof import Probes, Roof
from shellcli.kinds.hypar.solver.convergence import SolvedRoof
from shellcli.kinds.hypar.solver.deflected_roof import DeflectedRoof
from shellcli.kinds.hypar.solver.peaks import own_grids, plan_axes
from shellcli.numerics.arrays import FloatArray, IntArray
from shellcli.result import Case, Result

FORCES = forces_of("y")


def designed(result: Result, deck: Deck, roof: Roof, solved: Mapping[str, SolvedRoof], probes: Probes) -> Result:
    """Nothing is `solved` by theory membrane, whose one force is the same everywhere."""

    def forces(case: str, x: FloatArray, y: FloatArray, *, coarser: bool = False) -> FloatArray:
        """(FORCES, x, y)."""
        if case in solved:
            return _forces(solved[case].before if coarser else solved[case].deflected, x, y)
        shear = result.cases[case].summary["Nxy_peak"] * np.array([name == "Nxy" for name in FORCES])
        return np.multiply.outer(shear, np.ones((x.size, y.size)))

    def near(case: str, _: IntArray, x: FloatArray, y: FloatArray) -> FloatArray:
        return own_grids(np.array([forces(case, x, y), forces(case, x, y, coarser=True)]), len(x))

    on_skin = {name: Place(0, (place.x, place.y)) for name, place in probes.items() if place.beam is None}
    degrees = np.max([(0, 0), *(one.deflected.degrees for one in solved.values())], axis=0).tolist()
    coordinates = list(map(Coordinate, "xy", plan_axes(roof.surface, degrees)))
    region = Region(coordinates, [{}], lambda case, x, y: forces(case, x, y)[:, None], near, on_skin)

    def with_shears(name: str, case: Case) -> Case:
        found = {probe: forces(name, *np.array(place.at)[:, None])[-2:, 0, 0] + 0.0 for probe, place in on_skin.items()}
        gained = {
            probe: case.probes[probe] | dict(zip(FORCES[-2:], Q.tolist(), strict=True)) for probe, Q in found.items()
        }
        return replace(case, probes=case.probes | gained)

    cases = {name: with_shears(name, case) for name, case in result.cases.items()}
    unchecked = ["the beams" if roof.beam else "the supports", *["the tie"] * bool(roof.tie_EA)]
    unstable = [name for name, one in solved.items() if one.limit and one.limit.factor < 1]
    scope = Scope(unchecked, FORCES[3:] if deck.theory == "membrane" else (), deck.theory == "nonlinear", unstable)
    shell = Shell(deck, region, across="y", thickness=lambda points: roof.thickness)
    return with_design(replace(result, cases=cases), deck, [shell], scope)


def _forces(deflected: DeflectedRoof, x: FloatArray, y: FloatArray) -> FloatArray:
    skin = deflected.sample(x, y).skin()
    return np.array([*(skin[name] for name in FORCES[:-2]), *deflected.shears(x, y)])
