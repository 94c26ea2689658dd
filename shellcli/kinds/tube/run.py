"""From a tube deck to its Result."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

from shellcli.errors import NoSolution
from shellcli.figure import Figure
from shellcli.kinds.tube.deck import MOST_PASSES, Deck, Liquid, SelfWeight, Uniform, pair
from shellcli.kinds.tube.model import loading
from shellcli.kinds.tube.model.loading import Loading, Pool, Term
from shellcli.kinds.tube.model.wall import Harmonic, Wall
from shellcli.kinds.tube.output import tables, warnings
from shellcli.kinds.tube.solver.convergence import WallState, converge
from shellcli.kinds.tube.solver.peaks import peaks_of
from shellcli.kinds.tube.theories import exact, iteration, membrane, semi_membrane
from shellcli.result import Result

THEORIES = {
    "exact": "Linear bending theory of thin shells, solved for each harmonic round the ring by least energy on a mesh "
    "that is graded into the edge zones.",
    "membrane": "Membrane theory: the wall carries the load with no moments, so the bending at held ends is missing.",
    "iteration": "Zveryaev's simple iteration for the main state of each harmonic, with a simple edge effect added at "
    "each end.",
    "semi-membrane": "Semi-membrane theory: the wall stretches lengthwise and bends round the ring, but neither shears "
    "nor stretches round it. The axisymmetric part is a membrane state, and the bending at held ends is missing.",
}
ASSUMPTIONS = (
    "The wall is thin and linear elastic, and its displacements are small. It has no end caps, so pressure on a lid or "
    "a floor is not in Nx or the reactions. Buckling, cracking and creep are not checked.",
    "Sources: J. L. Sanders (1959) for the strains; E. M. Zveryaev (2023), Reinforced Concrete Structures 4(4), 32-42, "
    "for the iteration, the semi-membrane equations and the states of the harmonics.",
)


def solve(deck: Deck) -> Result:
    wall = wall_of(deck)
    probes = {name: (getattr(probe, deck.along), probe.angle % 360) for name, probe in deck.probes.items()}
    cases, warned = {}, []
    for name in deck.factors():
        state = state_of(deck, wall, name)
        peaks = peaks_of(state, tables.PEAKS)
        cases[name] = tables.case(state, peaks, probes, passes=deck.theory == "iteration")
        found = [*warnings.of_accuracy(state, cases[name].summary), *warnings.of_size(state, deck.system)]
        if deck.theory != "exact":
            true = peaks_of(converge(wall, state.loading, exact.solve, meshed=True), tables.PEAKS)
            found += warnings.of_theory(wall, deck.theory, peaks, true, deck.system)
        warned += [f"case {name}: {warning}" for warning in found]
    return Result(
        quantities=tables.QUANTITIES,
        summary=tables.summary(wall),
        cases=cases,
        warnings=warned,
        signs=tables.SIGNS,
        method=(THEORIES[deck.theory], *ASSUMPTIONS),
        headline=tables.PEAKS,
        figures=partial(_figures, deck, wall),
    )


def wall_of(deck: Deck) -> Wall:
    Ex, Es, G = deck.material.moduli()
    return Wall(
        height=deck.shell.length,
        radii=pair(deck.shell.radius),
        thicknesses=pair(deck.shell.thickness),
        Ex=Ex,
        Es=Es,
        G=G,
        nu=deck.material.nu,
        ends=deck.ends,
        horizontal=deck.axis == "horizontal",
    )


def state_of(deck: Deck, wall: Wall, name: str) -> WallState:
    """A case or a combination, solved under its factored loads."""
    load = Loading(wall, _parts(deck, wall, name))

    def iterate(wall: Wall, load: Loading, n: int, _: int) -> Harmonic:
        passes, insist = deck.iterations or MOST_PASSES, deck.iterations is None
        return iteration.solve(wall, load, n, bending=deck.start == "bending", passes=passes, insist=insist)

    try:
        if (deck.theory == "iteration" and load.cut) or (deck.theory == "membrane" and load.endless):
            raise NoSolution(
                f"theory {deck.theory} needs a smooth load, but the liquid's surface cuts the wall; use theory exact"
            )
        if deck.theory == "iteration":
            return converge(wall, load, iterate, meshed=False)
        if deck.theory == "semi-membrane":
            return converge(wall, load, partial(semi_membrane.solve, shallow=deck.ring == "shallow"), meshed=True)
        return converge(wall, load, exact.solve if deck.theory == "exact" else membrane.solve, meshed=True)
    except NoSolution as error:
        raise NoSolution(f"case {name}: {error}") from None


def _parts(deck: Deck, wall: Wall, name: str) -> Iterator[Term | Pool]:
    for factor, load in deck.factored_loads(name):
        if isinstance(load, SelfWeight):
            yield loading.self_weight(wall, factor * (deck.material.unit_weight or 0.0))
        elif isinstance(load, Liquid):
            yield from loading.liquid(wall, factor * load.unit_weight, load.level)
        else:
            first, second = pair(load.value)
            shares, angle = ([1.0], 0.0) if isinstance(load, Uniform) else (load.coefficients, load.angle)
            for n, share in enumerate(shares):
                values = (factor * share * first, factor * share * second)
                yield loading.pressure(values, n, math.radians(angle % 360))


def _figures(deck: Deck, wall: Wall) -> Sequence[Figure]:
    """The cases are solved again, so that a result need not keep every harmonic of every case."""
    from shellcli.kinds.tube.output.figures import figures

    return figures(deck, wall, ((name, state_of(deck, wall, name)) for name in deck.factors()))
