"""A roof's shell and beams as parts to design."""

from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np

from shellcli.design.beams import Beams, TendonsInBeams
from shellcli.design.region import Coordinate, Part, Place, Region
from shellcli.design.results import with_design
from shellcli.design.shell import Shell
from shellcli.design.verdict import Scope
from shellcli.errors import listed
from shellcli.kinds._prism.deck.rules import PrismDeck
from shellcli.kinds._prism.model.from_deck import prestress_factors
from shellcli.kinds._prism.model.roof import Roof, Spot
from shellcli.kinds._prism.solver.concrete.forces import DesignForces
from shellcli.kinds._prism.solver.convergence import Solution
from shellcli.kinds._prism.solver.results.stations import Stations
from shellcli.kinds._prism.solver.results.trust import INNER
from shellcli.numerics.arrays import FloatArray, IntArray
from shellcli.result import Result


def designed(result: Result, deck: PrismDeck, roof: Roof, probes: Mapping[str, Spot], solution: Solution) -> Result:
    states, factors = deck.limit_states(), deck.factors()
    of_design = {name: factors[name] for names in states.values() for name in names}
    forces = DesignForces(roof, solution, of_design, d=deck.effective_depth or 0.0)
    parts: list[Part] = [_shell(deck, probes, forces, states["ultimate"])] if deck.design.shell else []
    beams = list(_beams(deck, probes, forces, list(of_design)))

    unchecked = [*_not_designed(deck, roof), "the diaphragms", *["horizontal shear in beams"] * bool(beams)]
    unchecked += _zones_left_out(deck, solution, states["ultimate"]) if parts else ()
    in_shell, in_beams = solution.cases[states["ultimate"][0]].stations.trust.traits.lacking
    return with_design(
        result, deck, [*parts, *beams], Scope(unchecked, [*in_shell * bool(parts), *in_beams * bool(beams)])
    )


def _not_designed(deck: PrismDeck, roof: Roof) -> list[str]:
    with_bars = {deck.index_of(line) for *_, lines in deck.designed_beams() for line in lines}
    without = [line + 1 for line in roof.beams if line not in with_bars]
    names = [] if deck.design.shell else ["the shell"]
    for beam, words in ((deck.edge_beam, "the edge beams"), (deck.valley_beam, "the valley beams")):
        if own := [line for line in without if deck.beam_on(line) is beam]:
            names, without = [*names, words], [line for line in without if line not in own]
    names += [f"the beams on lines {listed(list(map(str, without)), most=6)}"] * bool(without)
    return names + [f"the {name}" for name in ("ribs", "posts", "columns") if getattr(roof, name)]


def _zones_left_out(deck: PrismDeck, solution: Solution, cases: list[str]) -> list[str]:
    """The size of the largest singular zone of the shell, if there is any."""
    own = [solution.cases[name].stations for name in cases]
    if own[0].plain or not (reach := max(max(one.trust.zones.values(), default=0.0) for one in own)):
        return []
    width, unit = (1 - INNER) * own[0].roof.across.half * own[0].roof.breadth, deck.units.length
    if not own[0].trust.traits.cells:
        return [f"the shell's outer {width:.3g} {unit} within {reach:.3g} {unit} of an anchor or other singular point"]
    words = f"the shell up to {width:.3g} {unit} from each edge, beam and fold, within {reach:.3g} {unit} of "
    if own[0].trust.crossings:
        return [words + "an inner diaphragm (but for its Nx at a beam or a fold) or of any other singular point"]
    return [words + "an anchor, a corner under a strain or other singular point"]


def _along(stations: Stations) -> Coordinate:
    return Coordinate("x", stations.along, mirrored=stations.along.places[-1] < stations.roof.span)


def _shell(deck: PrismDeck, probes: Mapping[str, Spot], forces: DesignForces, cases: list[str]) -> Shell:
    roof = forces.roof
    stations = forces.stations(cases, whole=any("x" in one.limits() for _, one in deck.each_provided()))
    along = _along(stations._replace(along=stations.along.cut(forces.no_shear.ravel())))
    region = Region(
        [along, Coordinate(roof.across.name, stations.across, scale=roof.across.scale)],
        list(map(roof.named, roof.sheets.tolist())),
        forces.shell_on_grid,
        forces.shell_near,
        {name: Place(spot.sheet, (spot.x, spot.across)) for name, spot in probes.items() if spot.on_shell},
    )
    return Shell(deck, region, across="s", thickness=lambda points: roof.thicknesses[points.sheets])


def _beams(deck: PrismDeck, probes: Mapping[str, Spot], forces: DesignForces, cases: list[str]) -> Iterator[Beams]:
    roof, along = forces.roof, _along(forces.stations(cases, whole=False))
    for key, bars, numbers in deck.designed_beams():
        lines = deck.indices_of(numbers)
        region = Region(
            [along],
            [{"line": line + 1} for line in lines],
            partial(forces.beams_on_grid, np.array(lines)),
            partial(forces.beams_near, np.array(lines)),
            {probe: Place(lines.index(one.line), (one.x,)) for probe, one in probes.items() if one.line in lines},
        )
        name = str(key[0]) if len(key) == 1 else f"line_{lines[0] + 1}_beam"
        tendons, section = _tendons(deck, roof, forces.solution, np.array(lines)), roof.lines[lines[0]]
        yield Beams(deck, name, bars, region, width=section.width, depth=section.depth, tendons=tendons)


def _tendons(deck: PrismDeck, roof: Roof, solution: Solution, lines: IntArray) -> TendonsInBeams:
    bonded = np.array([tendon.bonded_area for tendon in deck.tendons])

    def bonded_areas(case: str) -> FloatArray:
        """At transfer, the ducts are not yet grouted."""
        return bonded * ("transfer" not in prestress_factors(deck, case))

    return TendonsInBeams(
        roof.tendons.present[:, lines],
        roof.tendons.eccentricities,
        bonded_areas,
        lambda case: solution.cases[case].stations.loading.prestress.forces[:, lines],
        deck.prestressing.strand(deck.system).fp01k,
    )
