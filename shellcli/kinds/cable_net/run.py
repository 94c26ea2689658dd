"""Solving a `cable-net` deck."""

from shellcli.figure import Figure
from shellcli.kinds._net.output.tables import SIGNS, top_tables
from shellcli.kinds._net.output.warnings import cautions
from shellcli.kinds.cable_net.deck import Deck
from shellcli.kinds.cable_net.model import analysis_of
from shellcli.kinds.cable_net.output import tables
from shellcli.kinds.cable_net.output.method_text import METHOD
from shellcli.result import Result


def solve(deck: Deck) -> Result:
    analysis = analysis_of(deck)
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
