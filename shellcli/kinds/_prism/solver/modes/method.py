"""Whether a roof's modes are found by sine terms, which is quicker, or on cells."""

from dataclasses import fields

from shellcli.kinds._prism.model.roof import Roof
from shellcli.kinds._prism.solver.section import prism_of
from shellcli.mechanics.modes.problems import BY_TERMS, Method
from shellcli.mechanics.prism.cell_modes import ON_CELLS, CellPrism
from shellcli.mechanics.prism.section import Prism


def method_for(roof: Roof) -> tuple[Prism, Method]:
    prism = prism_of(roof)
    if len(roof.spans) == 1 and not (roof.columns or roof.posts):
        return prism, BY_TERMS
    return CellPrism(*(getattr(prism, field.name) for field in fields(prism))), ON_CELLS
