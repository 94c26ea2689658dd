"""The symmetries of a loaded roof, which split its stiffness matrix into independent sectors."""

from collections.abc import Iterable

from shellcli.kinds.hypar.deck.surface import Surface
from shellcli.kinds.hypar.model.roof import Load, Roof

Flip = tuple[int, int]  # whether x becomes a − x, and whether y becomes b − y
Symmetry = tuple[Flip, ...]
CORNERS_AFTER = {(1, 0): (1, 0, 3, 2), (0, 1): (3, 2, 1, 0), (1, 1): (2, 3, 0, 1)}


def symmetry_of(roof: Roof, loads: Iterable[Load]) -> Symmetry:
    """Those of the two mirrors and the half turn that leave the roof and all these loads as they are."""
    flips = [flip for flip in CORNERS_AFTER if _keeps_roof(flip, roof)]
    for load in loads:
        flips = [flip for flip in flips if _patches(load, roof.surface, flip) == _patches(load, roof.surface, (0, 0))]
    return tuple(flips)


def signs(symmetry: Symmetry, field: int, odd_x: int, odd_y: int) -> tuple[int, ...]:
    """For each flip, 1 if it reverses a mode of u, v or w with these parities. Unlike signs are not coupled."""
    return tuple((x * (odd_x + (field == 0)) + y * (odd_y + (field == 1))) % 2 for x, y in symmetry)


def _keeps_roof(flip: Flip, roof: Roof) -> bool:
    skewed = roof.tie_EA or abs(roof.Q[:2, 2]).max() > 1e-14 * roof.Q[2, 2]
    if skewed and flip != (1, 1):
        return False
    corners = list(zip(roof.surface.heights, roof.supports or [""] * 4, strict=True))
    return corners == [corners[index] for index in CORNERS_AFTER[flip]]


def _patches(load: Load, surface: Surface, flip: Flip) -> list[tuple[float, bool, list[float], list[float]]]:
    def limits(ends: tuple[float, float], side: float, flipped: int) -> list[float]:
        return sorted(round((end / side - 0.5) * (-1) ** flipped, 13) for end in ends)

    return sorted(
        (patch.value, patch.true_area, limits(patch.x, surface.a, flip[0]), limits(patch.y, surface.b, flip[1]))
        for patch in load.patches
    )
