"""The names of the results, and the summaries and tables that a tube and a dome both have."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from shellcli.kinds._revolution.model import Body
from shellcli.mechanics.revolution.peaks import WallPeak
from shellcli.mechanics.revolution.series import State
from shellcli.modal import buckling
from shellcli.numerics.arrays import FloatArray, first_peak
from shellcli.result import Quantity, Table
from shellcli.units import ANGLE, DISPLACEMENT, FORCE, LENGTH, LINE_FORCE, LINE_MOMENT, MOMENT, NUMBER

RESULTANT = ("Rx", "Ry", "Rz", "RMx", "RMy", "RMz")
EXTREMES = ("least", "greatest")
EDGE_ROWS = (0.4, 0.8, 1.6, 2.4, 3.2)  # βy: the moment at a hinge peaks at π/4, and turns at π/2 from a clamp
QUANTITIES = {
    "x": Quantity(LENGTH),
    "z": Quantity(LENGTH),
    "angle": Quantity(ANGLE),
    **{f"u{axis}": Quantity(DISPLACEMENT, f"displacement along {axis}") for axis in "xyz"},
    "u": Quantity(DISPLACEMENT, "displacement along the generator"),
    "v": Quantity(DISPLACEMENT, "displacement round the ring"),
    "w": Quantity(DISPLACEMENT, "outward displacement"),
    "Nx": Quantity(LINE_FORCE, "lengthwise force"),
    "Ns": Quantity(LINE_FORCE, "hoop force"),
    "Nxs": Quantity(LINE_FORCE, "in-plane shear"),
    "Mx": Quantity(LINE_MOMENT, "lengthwise moment"),
    "Ms": Quantity(LINE_MOMENT, "hoop moment"),
    "Mxs": Quantity(LINE_MOMENT, "twisting moment"),
    "Qx": Quantity(LINE_FORCE, "lengthwise shear"),
    "Qs": Quantity(LINE_FORCE, "hoop shear"),
    **{f"R{axis}": Quantity(FORCE, f"reaction along {axis}") for axis in "xyz"},
    **{f"RM{axis}": Quantity(MOMENT, f"reaction moment about {axis}") for axis in "xyz"},
    **dict.fromkeys(("support", "extreme"), Quantity(NUMBER)),
    "n": Quantity(NUMBER, "waves round the ring"),
    **buckling.QUANTITIES,
}
PEAKS = (
    *(f"{name}_{which}" for name in ("Ns", "Nx", "Mx", "Ms") for which in ("max", "min")),
    *("Nxs_peak", "Qx_peak", "Qs_peak", "w_max", "w_min", "uz_max", "uz_min"),
)
ENVELOPED = ("w", "uz", "Nx", "Ns", "Nxs", "Mx", "Ms", "Qx", "Qs")
SIGNS = "Outward, tension and inner face in tension are positive."


def with_places(body: Body, peaks: Mapping[str, WallPeak]) -> dict[str, Any]:
    places, values = body.named([peak.s for peak in peaks.values()]), dict[str, Any]()
    for index, (key, peak) in enumerate(peaks.items()):
        values |= {key: peak.value, **{f"{name}_{key}": all_[index] for name, all_ in places.items()}}
        values[f"angle_{key}"] = peak.angle
    return values


def along_meridian(
    title: str, state: State, peaks: Mapping[str, WallPeak], s: FloatArray, places: Mapping[str, Any]
) -> Table:
    """At places s, which the deck calls `places`, on the meridian of the largest direct force."""
    angle = float(round(_largest(peaks, "Ns_max", "Ns_min", "Nx_max", "Nx_min").angle) % 360)
    names = ("w", "Ns", "Nx", "Mx", "Ms", "Qx")
    values = state.fields(names, state.amplitudes(s), [angle])[..., 0] + 0.0
    which = "Every meridian is the same." if state.axisymmetric else "The meridian is that of the largest Nx or Ns."
    columns = {**places, "angle": np.full(len(s), angle), **dict(zip(names, values, strict=True))}
    return Table.of(title, columns, note=f"{which} {SIGNS}")


def round_the_ring(body: Body, state: State, peaks: Mapping[str, WallPeak]) -> Table:
    s, angles = _largest(peaks, "w_max", "w_min").s, np.arange(0.0, 181 if state.symmetric else 360, 15)
    names = ("w", "Ns", "Nx", "Nxs", "Ms", "Qs")
    values = state.fields(names, state.amplitudes(np.array([s])), angles)[:, 0] + 0.0
    columns = {**body.named([s] * len(angles)), "angle": angles, **dict(zip(names, values, strict=True))}
    mirror = " The other half mirrors it, with Nxs and Qs reversed." * state.symmetric
    return Table.of("Round the ring", columns, note=f"The ring is that of the largest w.{mirror} {SIGNS}")


def _largest(peaks: Mapping[str, WallPeak], *keys: str) -> WallPeak:
    return peaks[keys[first_peak([abs(peaks[key].value) for key in keys])]]
