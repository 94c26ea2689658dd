"""From a `tent` deck to its Result."""

from functools import partial

from shellcli.figure import Figure
from shellcli.kinds.tent.deck import Deck
from shellcli.kinds.tent.model import pavilion_of, plan_loads
from shellcli.kinds.tent.output import method_text, tables, warnings
from shellcli.kinds.tent.solver import mesh_error, stages
from shellcli.result import Result
from shellcli.units.display import Display


def solve(deck: Deck) -> Result:
    pavilion, loads = pavilion_of(deck, deck.divisions), plan_loads(deck)
    prestressed = stages.prestressed_state(pavilion)
    paths, left_out = stages.load_paths(deck, pavilion, prestressed, loads)
    errors = mesh_error.of_cases(deck, loads, paths)
    cautions = warnings.of_cases(pavilion, prestressed, paths, rivals=partial(stages.rivals, pavilion, prestressed))

    def pictures(shown: Display, case: str) -> list[Figure]:
        from shellcli.kinds.tent.output.figures import figures, whole_roof

        drawing, *diagrams = figures(deck, pavilion, prestressed, loads, paths, shown)
        return [drawing, whole_roof(pavilion.panel, case, prestressed, paths[case][1], shown), *diagrams]

    panel = pavilion.panel
    probes = {name: panel.nearest(probe.x, probe.y) for name, probe in deck.probes.items()}
    return Result(
        quantities=tables.QUANTITIES,
        summary=tables.summary(pavilion, prestressed),
        tables={"shape": tables.shape(panel, prestressed)},
        cases={name: tables.case(panel, path, probes, errors[name]) for name, path in paths.items()},
        warnings=[*left_out, *cautions, *warnings.of_mesh(deck.divisions, errors)],
        signs=tables.SIGNS,
        method=method_text.METHOD,
        headline=("carrying_force", "stabilising_force", "mast_force", "uz_min", "uz_max", "T_warp_max", "T_weft_max"),
        main=("uz_min", "uz_max", "carrying_force", "stabilising_force", "T_warp_max", "T_weft_max"),
        unchecked="strength, and the buckling of the mast",
        draw=pictures,
    )
