"""A `hypar` deck as the data of an OpenSeesPy script."""

import math
from collections.abc import Mapping
from functools import cache
from typing import Any

from shellcli.errors import DeckError
from shellcli.export.script import Export, Unstable
from shellcli.kinds.hypar.deck import Deck
from shellcli.kinds.hypar.model.from_deck import load_of, probes_of, roof_of, skin_moduli
from shellcli.kinds.hypar.model.roof import Load, Roof
from shellcli.kinds.hypar.solver.convergence import RoofSolver
from shellcli.kinds.hypar.solver.supports import require_no_mechanism

MESH = 32  # elements each way on a square plan
MOST_ELEMENTS = 90_000


def export(deck: Deck, mesh: tuple[int, int] | None) -> Export:
    roof = roof_of(deck)
    require_no_mechanism(roof)
    mesh = _mesh(roof, mesh)
    loads = {name: load_of(deck, name) for name in deck.factors()}
    unstable = _unstable(deck, roof, loads)
    model = _model(deck, roof, mesh, loads, unstable)
    return Export("shellcli.kinds.hypar.output.opensees_script", model, _limits(deck, unstable))


def _mesh(roof: Roof, asked: tuple[int, int] | None) -> tuple[int, int]:
    skew = math.sqrt(roof.surface.a / roof.surface.b)
    mesh = asked or (4 * round(MESH * skew / 4), 4 * round(MESH / skew / 4))
    if mesh[0] * mesh[1] > MOST_ELEMENTS:
        raise DeckError(f"--mesh: got {mesh[0] * mesh[1]} elements; at most {MOST_ELEMENTS} are allowed")
    return mesh


def _model(
    deck: Deck, roof: Roof, mesh: tuple[int, int], loads: Mapping[str, Load], unstable: Unstable
) -> dict[str, Any]:
    surface = roof.surface
    return {
        "mesh": mesh,
        "nonlinear": deck.theory == "nonlinear",
        "load_steps": 2,
        "system": "UmfPack",
        "tolerance": 1e-4 * roof.thickness,
        "plan": (surface.a, surface.b),
        "corners": surface.heights,
        "rise": surface.rise,
        "thickness": roof.thickness,
        "skin": skin_moduli(deck)._asdict() | {"isotropic": deck.material.E is not None},
        "edges": roof.edges,
        "beam": roof.beam._asdict() if roof.beam else None,
        "supports": roof.supports,
        "low_corners": tuple(corner + 1 for corner in surface.low),
        "tie_EA": roof.tie_EA,
        "cases": {
            name: {"patches": [patch._asdict() for patch in load.patches], "on_beams": load.on_beams}
            for name, load in loads.items()
            if name not in unstable.left_out
        },
        "refusals": unstable.refusals,
        "probes": {
            name: {"x": x, "y": y} | ({} if beam is None else {"beam": beam + 1})
            for name, (beam, x, y) in probes_of(deck).items()
        },
    }


def _limits(deck: Deck, unstable: Unstable) -> list[str]:
    """Where the script departs from the deck."""
    limits = [
        "the script uses general shell elements on the true surface, so it sags more than shallow-shell theory: "
        "by about 1.5 % at an edge slope of 0.1, and 6 % at 0.2; its forces are interpolated from element centres"
    ]
    if deck.theory == "nonlinear":
        limits += unstable.limits
        limits.append(
            "the script does not check stability itself: it has no limit_factor, and stops only where shellcli has "
            "found the roof to buckle or snap"
        )
    if deck.theory == "membrane":
        limits.append(
            "the script has no membrane theory: it solves the linear problem with bending and the beams' weight"
        )
    if deck.given("max_factor") or deck.given("steps"):
        limits.append(
            "the script stops at each case's own load and prints no tables: steps and max_factor are left out"
        )
    return limits


def _unstable(deck: Deck, roof: Roof, loads: Mapping[str, Load]) -> Unstable:
    solver = cache(lambda: RoofSolver(roof, steps=1, max_factor=1.0))
    names = loads if deck.theory == "nonlinear" else ()
    return Unstable.among(names, lambda name: solver().nonlinear(name, loads[name]), optional=deck.combined_cases())
