"""The result of theory `discrete`."""

from collections.abc import Iterator

from shellcli.figure import Figure
from shellcli.kinds.saddle_roof import tables
from shellcli.kinds.saddle_roof.deck import Deck, PlanLoad
from shellcli.kinds.saddle_roof.quantities import HEADLINE, QUANTITIES
from shellcli.kinds.saddle_roof.structure import Structure, shares, structure
from shellcli.nets.cautions import cautions
from shellcli.result import Result

OTHER_SHAPE = 0.05  # of the lesser of sag and rise
METHOD = (
    "Every cable of the net, as straight elastic segments with large displacements and no compression. Loads act on "
    "the crossings alone: the contour's own weight, and the strip of roof beside it, are left out.",
    "The form is found by force densities (Schek, 1974), which are kept while a flexible contour deforms. The tie and "
    "the battens are then fitted without stress. Each case is solved whole from that state, by Newton's method, and "
    "its balance and stability are checked. Loads keep their size and direction.",
    "Cables are weightless and clamped where they cross. A flexible contour is a chain of corotational Euler-Bernoulli "
    "beams, held in ux, uz and ry at the low corners and in uy at the high ones. Posts are rigid, and take tension "
    "too. Battens do not buckle. No strength is checked. xi and K are those of Öiger and Talvik (1984).",
)


def solve(deck: Deck) -> Result:
    built = structure(deck)
    prestressed, states = built.job.solve()

    def pictures() -> list[Figure]:
        from shellcli.kinds.saddle_roof.figures import net_figures

        return net_figures(deck, built, prestressed, states)

    return Result(
        quantities=QUANTITIES,
        summary=tables.summary(deck, built, prestressed),
        tables=tables.top_tables(built, prestressed),
        cases={name: tables.case(built, state, deck.measured_K.get(name)) for name, state in states.items()},
        warnings=[*_cautions(deck, built), *cautions(built.job, prestressed, states)],
        signs=tables.signs(built),
        method=METHOD,
        headline=HEADLINE,
        figures=pictures,
    )


def _cautions(deck: Deck, built: Structure) -> Iterator[str]:
    roof, lift, unit = built.roof, built.form.lift, deck.system.length
    if abs(lift) > OTHER_SHAPE * min(roof.fx, roof.fy):
        yield (
            f"the prestresses give a sag of {roof.fx - lift:.4g} {unit} and a rise of {roof.fy + lift:.4g} {unit}, not "
            f"{roof.fx:g} and {roof.fy:g}"
            + "; leave out stretching.prestress to have it found"
            * bool(deck.stretching.prestress)
        )
    for key, load in deck.each_load():
        if isinstance(load, PlanLoad) and not shares(load, roof, built.layout).any():
            yield f"{'.'.join(map(str, key))} lies outside every crossing's cell, and so loads nothing"
