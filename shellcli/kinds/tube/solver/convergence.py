"""The state of the wall under one case: as many harmonics, as finely solved, as it takes to converge."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from shellcli.errors import NoSolution
from shellcli.kinds.tube.model.loading import Loading
from shellcli.kinds.tube.model.wall import Wall
from shellcli.mechanics.revolution.balance import drives_loose_motion
from shellcli.mechanics.revolution.harmonic import FIELDS, Harmonic
from shellcli.mechanics.revolution.series import MESH_TARGET, State, Term, along_meridian, one_by_one, refine
from shellcli.numerics.arrays import FloatArray

SERIES_TARGET = 5e-4
FEWEST_HARMONICS, MOST_HARMONICS = 32, 512
FINENESSES = (2, 4)

Theory = Callable[[Wall, Loading, int, int], Harmonic]
"""(wall, loading, n, fineness of the mesh) -> the harmonic's answer."""


@dataclass(frozen=True, eq=False, kw_only=True)
class WallState(State):
    """Its amplitudes are only the FIELDS."""

    wall: Wall
    loading: Loading
    harmonics: Sequence[Harmonic]

    def along_global(self, name: str, theta: FloatArray, row: Callable[[str], FloatArray]) -> FloatArray:
        return self.wall.along_global(name, theta, *map(row, "uvw"))


def converge(wall: Wall, loading: Loading, theory: Theory, *, meshed: bool) -> WallState:
    """Extend the harmonics, if the load's never end; then refine the meshes, if the theory is `meshed`."""
    for n in (0, 1):
        _require_balance(wall, loading, n)
    harmonics: list[Harmonic] = []
    state = _summed(wall, loading, theory, harmonics)

    def finer(term: int, fineness: int) -> Harmonic:
        return theory(wall, loading, harmonics[term].n, fineness)

    target = max(MESH_TARGET, SERIES_TARGET / 2 * loading.endless)
    errors = refine(state, harmonics, finer, finenesses=FINENESSES if meshed else (), target=target)
    return replace(state, error=state.error + state.relative(errors))


def _summed(wall: Wall, loading: Loading, theory: Theory, harmonics: list[Harmonic]) -> WallState:
    """Fill the list of `harmonics` on the first meshes. The state's error is that from those left out."""
    last = max(FEWEST_HARMONICS, 4 * loading.highest) if loading.endless else loading.highest
    done, amplitudes = 0, one_by_one(harmonics, len(FIELDS))
    while True:
        harmonics += [theory(wall, loading, n, 1) for n in range(done, last + 1) if loading.holds(n)]
        along = along_meridian(wall.structure, loading.kinks, last, jumps=loading.jumps)
        state = WallState(
            structure=wall.structure,
            terms=[Term(harmonic.n) for harmonic in harmonics],
            amplitudes=amplitudes,
            along=along,
            sampled=amplitudes(along.places),
            symmetric=loading.symmetric,
            wall=wall,
            loading=loading,
            harmonics=harmonics,
        )
        error = _remainder(state, last) if loading.endless else 0.0
        if error <= SERIES_TARGET or last >= MOST_HARMONICS:
            return replace(state, error=error)
        done, last = last + 1, min(2 * last, MOST_HARMONICS)


def _remainder(state: WallState, last: int) -> float:
    """What the harmonics beyond `last` would add, from the last octave of them and its ratio to the one before.

    The ratio is taken as no better than 1/4, at which the shear at a held end converges.
    """
    n, sizes = state.orders, np.abs(state.sampled)
    octave = sizes[..., 2 * n > last].sum(axis=2).max(axis=1)
    before = sizes[..., (4 * n > last) & (2 * n <= last)].sum(axis=2).max(axis=1)
    ratio = np.clip(octave / np.where(before > 0, before, 1), 0.25, 0.9)
    return state.relative(octave * ratio / (1 - ratio))


def _require_balance(wall: Wall, loading: Loading, n: int) -> None:
    """Refuse a load that drives a rigid motion which the ends allow."""
    if loading.holds(n) and drives_loose_motion(wall.structure, loading.harmonic(n)):
        motion = "moves sideways or tilts" if n else "slides along its axis"
        cure = "hold both ends, or make one clamped or hinged" if n else "make one end clamped or hinged"
        raise NoSolution(
            f"the tube is a mechanism: with ends [{', '.join(wall.ends)}] it {motion} under this load; {cure}"
        )
