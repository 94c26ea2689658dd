"""The equilibrium of a panel's nodes (Oras, 1984, eq. 1 and 2), as the gradient of an energy."""

from typing import NamedTuple

import numpy as np

from shellcli.kinds.tent.model import FabricPanel, ModulusTable, Pavilion, WholeCable
from shellcli.kinds.tent.theories import fabric
from shellcli.kinds.tent.theories.sliding import SlidingCables
from shellcli.mechanics.net.axial import differences
from shellcli.mechanics.net.energy import Freedoms, Potential
from shellcli.numerics.arrays import FloatArray, IntArray


class LoadedPanel(NamedTuple):
    """A panel with its halves of the cables, and its loads. The nodes' movement u counts from `start`."""

    panel: FabricPanel
    moduli: ModulusTable
    start: FloatArray  # (nodes, 3)
    chords: FloatArray  # (segments, 3), at the start
    ridges: SlidingCables
    valley: SlidingCables
    loads: FloatArray  # (nodes, 3)
    freedoms: Freedoms

    def energy(self, E: FloatArray) -> Potential:
        """With the moduli frozen. It is convex, and where it is least every node is in balance."""
        threads = fabric.threads(self.panel, self.chords, E)
        return Potential([threads, self.ridges, self.valley], self.loads, self.freedoms)

    def tensions(self, u: FloatArray, E: FloatArray) -> FloatArray:
        return fabric.tensions(self.panel, fabric.threads(self.panel, self.chords, E).forces(u))

    def fitting_moduli(self, T: FloatArray) -> FloatArray:
        """The moduli that these tensions call for."""
        return fabric.secant_moduli(self.moduli, fabric.tension_ratios(self.panel, T), self.panel.is_warp)


def loaded_panel(pavilion: Pavilion, start: FloatArray, loads: FloatArray, *, locked: bool) -> LoadedPanel:
    """The cables are `locked` at the lengths that they have at `start`, or else are still on their jacks."""
    panel = pavilion.panel

    def half(cable: WholeCable, points: IntArray) -> SlidingCables:
        return SlidingCables(
            points,
            np.diff(start[points], axis=1),
            prestress=cable.prestress / 2,
            EA=cable.EA / 2 if locked else 0.0,
            typical=cable.prestress / 2 + np.abs(loads).sum(),
        )

    return LoadedPanel(
        panel=panel,
        moduli=pavilion.moduli,
        start=start,
        chords=differences(start, panel.ends),
        ridges=half(pavilion.carrying, panel.ridges),
        valley=half(pavilion.stabilising, panel.valley),
        loads=loads,
        freedoms=panel.freedoms(mirrored=np.array_equal(loads, loads[panel.mirror])),
    )
