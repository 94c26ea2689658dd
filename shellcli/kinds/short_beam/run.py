"""From a short-beam deck to its result."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from shellcli.kinds.short_beam.deck import Deck
from shellcli.kinds.short_beam.output import tables
from shellcli.kinds.short_beam.output.warnings import yielding
from shellcli.result import Case, Result

if TYPE_CHECKING:
    from shellcli.figure import Figure

METHOD = (
    "Shear capacity of short reinforced-concrete beams without stirrups, by Otsmaa's strut scheme, that of Zalesov and "
    "Baranova, and the NIIZhB inclined section. These are failure loads, with no safety factor. They hold only "
    "while the bars do not yield: see bar_stress. The bars' anchorage is not checked.",
    "The beam is simply supported and rectangular, and the load reaches each support through a concrete strut. The "
    "strut crushes under the load plate (top) or over the support plate (bottom), at the prism strength raised by a "
    "bearing factor. Otsmaa lets the whole plate bear; Zalesov and Baranova take the strut's own width. The inclined "
    "section fails when the compression zone of the cracked elastic section crushes at the edge of the load plate.",
    "The plates are as wide as the beam, and self weight is neglected. Under a load off centre the far span is checked "
    "as well, which the source does not do. The tests behind the formulas end at a/h = 0.85.",
    "Source of all formulas: V. Otsmaa, two papers on short reinforced-concrete beams in the Transactions of Tallinn "
    "Polytechnic Institute no. 571 (1984), who takes the other methods from Zalesov and Baranova (1979) and from "
    "Chupak, Zalesov and Koreiba (1981).",
)


def solve(deck: Deck) -> Result:
    solved = [tables.Solved(specimen, tables.summary(specimen)) for specimen in deck.specimens]
    excluded = set(deck.exclude)
    counted = [one for one in solved if one.specimen.test_load is not None and one.specimen.id not in excluded]
    groups = deck.groups or {one.series: [one.series] for one in deck.specimens if one.series is not None}
    listed = deck.beams is not None

    def figures() -> Sequence["Figure"]:
        from shellcli.kinds.short_beam.output.figures import figures

        return figures(solved, excluded, deck.system)

    return Result(
        quantities=tables.QUANTITIES,
        summary=tables.statistics(counted),
        tables={
            "beams": tables.beams(solved),
            **({"shears": tables.shears(solved), **tables.comparisons(solved)} if listed else {}),
            **tables.by_group(counted, groups, deck.exclude),
        },
        cases={one.specimen.id: Case(one.values, on_request=listed) for one in solved},
        warnings=list(yielding(solved, deck.system)),
        signs=tables.SIGNS,
        method=METHOD,
        headline=("capacity", "zalesov_capacity", "failure_load"),
        figures=figures,
    )
