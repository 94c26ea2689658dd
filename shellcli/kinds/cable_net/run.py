"""Solving a `cable-net` deck."""

from shellcli.figure import Figure
from shellcli.kinds._net.output.tables import SIGNS, top_tables
from shellcli.kinds._net.output.warnings import cautions
from shellcli.kinds.cable_net.deck import Deck
from shellcli.kinds.cable_net.model import job_of
from shellcli.kinds.cable_net.output import tables
from shellcli.result import Result

METHOD = (
    "Straight, weightless, elastic segments with large displacements. A cable carries no compression. Each case is "
    "solved whole, from the prestressed state, and its balance and stability are checked.",
    "A segment of length L carries N = EA (L/L0 − 1 − alpha·ΔT), with L0 its unstressed length. Bars do not buckle "
    "between their nodes. A beam segment is one corotational Euler-Bernoulli element with Saint-Venant torsion "
    "(Battini and Pacoste, 2002). Loads keep their size and direction. No strength is checked.",
    "Forms are found by force densities (Schek, 1974). Equilibrium is the least of the potential energy, found by "
    "Newton's method; with bars or beams the load is raised in steps, through stable states only. "
    "Where slackening cables let a strut tilt a little and then catch it, that jump is followed, with a warning.",
)


def solve(deck: Deck) -> Result:
    analysis = job_of(deck)
    prestressed, states, unanswered = analysis.solve()

    def pictures() -> list[Figure]:
        from shellcli.kinds._net.output.figures import figures

        return figures(analysis, prestressed, states, deck.system)

    return Result(
        quantities=tables.QUANTITIES,
        summary=tables.extreme_forces(analysis, prestressed),
        tables=top_tables(analysis, prestressed),
        cases={name: tables.case(analysis, state) for name, state in states.items()},
        warnings=[*unanswered, *cautions(analysis, prestressed, states)],
        signs=SIGNS,
        method=METHOD,
        figures=pictures,
    )
