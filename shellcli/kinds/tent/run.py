"""From a `tent` deck to its Result."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import partial

import numpy as np

from shellcli.cases import solve_each
from shellcli.errors import NoSolution
from shellcli.figure import Figure
from shellcli.kinds.tent.deck import Deck
from shellcli.kinds.tent.model import Panel
from shellcli.kinds.tent.output import tables, warnings
from shellcli.kinds.tent.solver import mesh_error, statics
from shellcli.kinds.tent.solver.mesh_error import MeshError
from shellcli.kinds.tent.solver.statics import Cable, PanelState, Pavilion
from shellcli.kinds.tent.theories.fabric import Fabric
from shellcli.result import Result


def pavilion_of(deck: Deck, divisions: int | None = None) -> Pavilion:
    cut = deck.fabric.compensation
    return Pavilion(
        Panel(span=deck.span, height=deck.height, divisions=divisions or deck.divisions, warp=cut.warp, weft=cut.weft),
        Fabric(*np.array(deck.fabric.moduli).T),
        Cable(deck.carrying.EA, deck.carrying.prestress),
        Cable(deck.stabilising.EA, deck.stabilising.prestress),
    )


def solve(deck: Deck) -> Result:
    pavilion = pavilion_of(deck)
    panel = pavilion.panel
    prestressed = _attempt("prestressed state", partial(statics.prestress, pavilion))
    values = {name: sum((f * load.value for f, load in deck.factored_loads(name)), 0.0) for name in deck.factors()}
    factors = [stage / deck.stages for stage in range(1, deck.stages + 1)]

    def under(value: float) -> partial[PanelState]:
        return partial(statics.load, pavilion, prestressed, panel.loads(value))

    def stages(name: str) -> dict[float, PanelState]:
        """Each starts from the prestressed state, so that no answer can depend on the number of stages."""
        labels = {factor: f"case {name}" + f", at load factor {factor:.4g}" * (factor < 1) for factor in factors}
        return {factor: _attempt(label, under(factor * values[name])) for factor, label in labels.items()}

    paths, found = solve_each(values, stages, optional=deck.combined_cases())
    errors = _mesh_errors(deck, {name: (values[name], path[1]) for name, path in paths.items()})

    def of_case(label: str, state: PanelState, again: Callable[..., PanelState]) -> list[str]:
        texts = [*warnings.of_state(pavilion, state), *warnings.of_rivals(pavilion, state, _rivals(pavilion, again))]
        return [f"{label}: {text}" for text in texts]

    found += of_case("prestressed state", prestressed, partial(statics.prestress, pavilion))
    for name, path in paths.items():
        if path[1] is not prestressed:
            found += of_case(f"case {name}", path[1], under(values[name]))
            found += [f"case {name}: {text}" for text in warnings.of_stages(path)]
    found += warnings.of_mesh(deck.divisions, errors)

    def pictures() -> list[Figure]:
        from shellcli.kinds.tent.output.figures import figures

        return figures(deck, pavilion, prestressed, values, paths)

    probes = {name: panel.nearest(probe.x, probe.y) for name, probe in deck.probes.items()}
    return Result(
        quantities=tables.QUANTITIES,
        summary=tables.summary(pavilion, prestressed),
        tables={"shape": tables.shape(panel, prestressed)},
        cases={name: tables.case(panel, path, probes, errors[name]) for name, path in paths.items()},
        warnings=found,
        signs=tables.SIGNS,
        method=tables.METHOD,
        headline=("carrying_force", "stabilising_force", "mast_force", "uz_min", "uz_max", "T_warp_max", "T_weft_max"),
        figures=pictures,
    )


def _mesh_errors(deck: Deck, solved: Mapping[str, tuple[float, PanelState]]) -> dict[str, MeshError | None]:
    """`solved` holds each case's load and state. A case that the second mesh cannot solve has None."""
    second, errors = pavilion_of(deck, mesh_error.second_mesh(deck.divisions)), dict.fromkeys(solved)
    with suppress(NoSolution):
        prestressed = statics.prestress(second)
        for name, (value, state) in solved.items():
            with suppress(NoSolution):
                other = statics.load(second, prestressed, second.panel.loads(value))
                errors[name] = mesh_error.estimate(state, other, deck.divisions)
    return errors


def _attempt(label: str, search: Callable[[], PanelState]) -> PanelState:
    try:
        return search()
    except NoSolution as failure:
        raise NoSolution(f"{label}: {failure}") from None


def _rivals(pavilion: Pavilion, again: Callable[..., PanelState]) -> Iterator[PanelState]:
    """The same state, sought from the first and last rows' moduli, if the table is steep enough to allow several."""
    if (pavilion.fabric.steepness() > 1).any():
        for ratio in (0.0, np.inf):
            with suppress(NoSolution):
                yield again(ratio=ratio)
