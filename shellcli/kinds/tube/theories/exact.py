"""Theory `exact`: the wall as a shell of revolution with one segment."""

from shellcli.kinds.tube.model.loading import Loading
from shellcli.kinds.tube.model.wall import Wall
from shellcli.mechanics.revolution import statics
from shellcli.mechanics.revolution.harmonic import Harmonic


def solve(wall: Wall, loading: Loading, n: int, fineness: int = 1) -> Harmonic:
    """`fineness` divides the size of the elements."""
    return statics.solve(wall.structure, loading.harmonic(n), fineness)
