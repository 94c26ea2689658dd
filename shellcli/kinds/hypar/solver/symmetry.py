"""The symmetries of a loaded roof, which split its stiffness matrix into independent sectors."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import product
from typing import NamedTuple

from shellcli.kinds.hypar.deck.surface import Surface
from shellcli.kinds.hypar.model.roof import Load, Roof
from shellcli.kinds.hypar.solver.basis import FIELDS, PlanModes, U, V


class Flip(NamedTuple):
    x: bool  # x becomes a − x
    y: bool  # y becomes b − y


Symmetry = tuple[Flip, ...]
NO_FLIP, HALF_TURN = Flip(False, False), Flip(True, True)
CORNERS_AFTER = {Flip(True, False): (1, 0, 3, 2), Flip(False, True): (3, 2, 1, 0), HALF_TURN: (2, 3, 0, 1)}


class ModeGroup(NamedTuple):
    """The products of a run of one field's modes along x and a run along y."""

    field: int
    x: slice
    y: slice

    @property
    def shape(self) -> tuple[int, int]:
        return self.x.stop - self.x.start, self.y.stop - self.y.start

    @property
    def size(self) -> int:
        along_x, along_y = self.shape
        return along_x * along_y


def symmetry_of(roof: Roof, loads: Iterable[Load]) -> Symmetry:
    """Those of the two mirrors and the half turn that leave the roof and all these loads as they are."""
    flips = [flip for flip in CORNERS_AFTER if _keeps_roof(flip, roof)]
    for load in loads:
        flips = [flip for flip in flips if _patches(load, roof.surface, flip) == _patches(load, roof.surface, NO_FLIP)]
    return tuple(flips)


def sector_groups(modes: PlanModes, symmetry: Symmetry) -> list[list[ModeGroup]]:
    """The modes of each sector, those of w last. The first sector holds the symmetric movements.

    Two modes are coupled only if the same flips reverse them.
    """
    x, y = modes.x, modes.y
    if not symmetry:
        return [[ModeGroup(field, slice(0, x.count(field)), slice(0, y.count(field))) for field in FIELDS]]
    sectors = defaultdict(list)
    for field, odd_x, odd_y in product(FIELDS, (0, 1), (0, 1)):
        reversed_by = tuple(_reverses(flip, field, odd_x, odd_y) for flip in symmetry)
        sectors[reversed_by].append(ModeGroup(field, x.of_parity(field, odd_x), y.of_parity(field, odd_y)))
    return [sectors[key] for key in sorted(sectors)]


def _reverses(flip: Flip, field: int, odd_x: int, odd_y: int) -> bool:
    """A flip of x reverses a function that is odd in x, and also the direction of u."""
    return (flip.x * (odd_x + (field == U)) + flip.y * (odd_y + (field == V))) % 2 == 1


def _keeps_roof(flip: Flip, roof: Roof) -> bool:
    skewed = roof.tie_EA or abs(roof.Q[:2, 2]).max() > 1e-14 * roof.Q[2, 2]
    if skewed and flip != HALF_TURN:
        return False
    corners = list(zip(roof.surface.heights, roof.supports or [""] * 4, strict=True))
    return corners == [corners[index] for index in CORNERS_AFTER[flip]]


def _patches(load: Load, surface: Surface, flip: Flip) -> list[tuple[float, bool, list[float], list[float]]]:
    def limits(ends: tuple[float, float], side: float, flipped: bool) -> list[float]:
        return sorted(round((end / side - 0.5) * (-1) ** flipped, 13) for end in ends)

    return sorted(
        (patch.value, patch.true_area, limits(patch.x, surface.a, flip.x), limits(patch.y, surface.b, flip.y))
        for patch in load.patches
    )
