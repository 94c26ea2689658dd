"""The forces of the combinations that are designed, anywhere on the roof, but for its singular zones."""

from collections.abc import Mapping, Sequence

import numpy as np

from shellcli.kinds._prism.model.answer import LINE, SHELL, Answer
from shellcli.kinds._prism.model.basis import KEPT, Basis, cases_in
from shellcli.kinds._prism.model.loading import Loading
from shellcli.kinds._prism.model.roof import Roof
from shellcli.kinds._prism.solver.convergence import Solution
from shellcli.kinds._prism.solver.results.stations import Stations, stations_of
from shellcli.kinds._prism.solver.results.trust import SINGULAR
from shellcli.numerics.arrays import FloatArray, IntArray

_SHELL = [SHELL.index(name) for name in ("Nx", "Ns", "Nxs", "Mx", "Ms", "Mxs", "Qx", "Qs")]
_BEAM = [LINE.index(name) for name in ("N", "Mv", "Mh", "Vv", "T")]


class DesignForces:
    """They are NaN where a case's own peaks leave them out. The arguments are those of a design's Region."""

    def __init__(self, roof: Roof, solution: Solution, factors: Mapping[str, Mapping[str, float]], *, d: float) -> None:
        """`factors` are those of the combinations that are designed.

        The shears are also left out within `d` of a diaphragm or a rib's face, as 6.2.1(8) allows.
        """
        self.roof, self.solution, self.factors = roof, solution, factors
        self.basis = Basis(cases_in(factors.values()), solution.answer)
        self.answer = self.basis.answer  # it solves each case or combination once
        faces = np.array([*((x, x) for x in roof.diaphragms), *roof.rib_faces])
        self.no_shear = faces + np.array([-d, d])

    def stations(self, cases: Sequence[str], *, whole: bool) -> Stations:
        """Those that serve all these cases. Unless `whole`, they may end at mid-span."""
        own = [self.solution.cases[name].stations for name in cases]
        together = Loading.outline([one.loading for one in own])
        return stations_of(self.roof, together, own[0].trust.traits, highest=self.solution.highest, whole=whole)

    def shell_on_grid(self, case: str, x: FloatArray, across: FloatArray) -> FloatArray:
        sheets = np.arange(len(self.roof.sheets))[:, None, None]
        return self._of_shell(
            case, self._for_grid(case, len(x) * len(across)).shell(x, across)[0, _SHELL], sheets, x[:, None], across
        )

    def shell_near(self, case: str, sheets: IntArray, x: FloatArray, across: FloatArray) -> FloatArray:
        forces = self.answer(case).shell_near(sheets, x, across)[:, _SHELL]
        return self._of_shell(case, forces, sheets[:, None, None], x[:, :, None], across[:, None])

    def beams_on_grid(self, lines: IntArray, case: str, x: FloatArray) -> FloatArray:
        return self._of_beams(case, self._for_grid(case, len(x)).lines(x)[0, _BEAM][:, lines], lines[:, None], x)

    def beams_near(self, lines: IntArray, case: str, beams: IntArray, x: FloatArray) -> FloatArray:
        forces = self.answer(case).lines(x.ravel())[:, _BEAM].reshape(2, len(_BEAM), -1, *x.shape)
        return self._of_beams(case, forces[:, :, lines[beams], np.arange(len(beams))], lines[beams, None], x)

    def _for_grid(self, case: str, places: int) -> Answer:
        """For speed: the sum of its load cases, if those are fewer than the combinations and there is room for them."""
        cases = len(self.basis.cases)
        summed = cases < len(self.factors) and 2 * len(SHELL) * len(self.roof.sheets) * places * cases <= KEPT
        return self.basis.combined(self.factors[case]) if summed else self.answer(case)

    def _of_shell(
        self, case: str, forces: FloatArray, sheets: IntArray, x: FloatArray, across: FloatArray
    ) -> FloatArray:
        stations, slack = self.solution.cases[case].stations, 1e-12 * self.roof.span
        left_out = (stations.trust.of_shell_peaks(sheets, x, across)[_SHELL] == SINGULAR) & (not stations.plain)
        starts, ends = self.no_shear.T
        left_out[-2:] |= ((starts + slack < x[..., None]) & (x[..., None] < ends - slack)).any(axis=-1)
        nx_alone = np.zeros_like(left_out)
        nx_alone[:-2] = ~left_out[0]  # where a diaphragm crosses a fold or a beam, its steel at least is needed
        return np.where(left_out, np.where(nx_alone, 0.0, np.nan), forces)

    def _of_beams(self, case: str, forces: FloatArray, lines: IntArray, x: FloatArray) -> FloatArray:
        stations = self.solution.cases[case].stations
        return np.where(
            (stations.trust.of_line_peaks(lines, x)[_BEAM] == SINGULAR) & (not stations.plain), np.nan, forces
        )
