"""Solving a `cable-net` deck."""

from shellcli.figure import Figure
from shellcli.kinds._net.output.tables import SIGNS, top_tables
from shellcli.kinds._net.output.warnings import cautions
from shellcli.kinds.cable_net.deck import Deck
from shellcli.kinds.cable_net.model import analysis_of
from shellcli.kinds.cable_net.output import tables
from shellcli.kinds.cable_net.output.method_text import METHOD
from shellcli.result import Result
from shellcli.units.display import Display


def solve(deck: Deck) -> Result:
    analysis = analysis_of(deck)
    prestressed, states, unanswered = analysis.solve()

    def pictures(shown: Display, case: str) -> list[Figure]:
        from shellcli.kinds._net.output.figures import figures, whole_roof

        drawing, *diagrams = figures(analysis, prestressed, states, shown)
        built = f"Net of {len(analysis.nodes)} nodes and {len(set(analysis.members))} members"
        return [drawing, whole_roof(built, case, prestressed, states[case], shown), *diagrams]

    result = Result(
        quantities=tables.QUANTITIES,
        summary=tables.extreme_forces(analysis, prestressed),
        tables=top_tables(analysis, prestressed),
        cases={name: tables.case(analysis, state) for name, state in states.items()},
        warnings=[*unanswered, *cautions(analysis, prestressed, states)],
        signs=SIGNS,
        method=METHOD,
        main=tables.MAIN,
        unchecked="strength, and the buckling of a bar between its nodes",
        draw=pictures,
    )
    if deck.vibration:
        from shellcli.kinds._net.output.vibration import with_vibration

        return with_vibration(result, deck, deck.vibration, analysis, prestressed, states)
    return result
