"""From a short-beam deck to its result."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from shellcli.kinds.short_beam.deck import Deck
from shellcli.kinds.short_beam.output import method_text, tables
from shellcli.kinds.short_beam.output.warnings import yielding
from shellcli.kinds.short_beam.solver import solve_beam
from shellcli.result import Case, Result
from shellcli.units.display import Display

if TYPE_CHECKING:
    from shellcli.figure import Figure


def solve(deck: Deck) -> Result:
    solved = [solve_beam(specimen) for specimen in deck.specimens]
    summaries = {one.specimen.id: tables.summary(one) for one in solved}
    excluded = set(deck.exclude)
    counted = [one for one in solved if one.test_shear is not None and one.specimen.id not in excluded]
    groups = deck.groups or {one.series: [one.series] for one in deck.specimens if one.series is not None}
    listed = deck.beams is not None

    def figures(shown: Display, case: str) -> Sequence["Figure"]:
        from shellcli.kinds.short_beam.output.figures import figures

        return figures(solved, excluded, shown, case)

    return Result(
        quantities=tables.QUANTITIES,
        summary=tables.statistics(counted),
        tables=tables.of_beams(solved, summaries, listed=listed) | tables.by_group(counted, groups, deck.exclude),
        cases={name: Case(summary, on_request=listed) for name, summary in summaries.items()},
        warnings=list(yielding(solved, deck.system)),
        signs=tables.SIGNS,
        method=method_text.METHOD,
        headline=("capacity", "zalesov_capacity", "failure_load"),
        main=("capacity", "failure_load", "zalesov_capacity", "bar_stress"),
        unchecked="the bars' anchorage. These are failure loads, with no safety factor",
        draw=figures,
    )
