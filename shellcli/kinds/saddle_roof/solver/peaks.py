"""The extremes of the continuum's deflection and forces, and of the force along each of the cables it stands for."""

from typing import NamedTuple

import numpy as np

from shellcli.kinds.saddle_roof.model.roof import Roof, stations
from shellcli.kinds.saddle_roof.model.smeared import CableFamily
from shellcli.kinds.saddle_roof.solver.convergence import SAMPLES
from shellcli.kinds.saddle_roof.solver.galerkin import DeflectedNet
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.peaks import Axis, Peak, seek_along

DEFLECTION_PEAKS = ("uz_min", "uz_max")
FORCE_PEAKS = ("Hx_max", "Hx_min", "Hy_max", "Hy_min")


def peaks_of(deflected: DeflectedNet) -> dict[str, Peak]:
    """Between the centre and the contour: uz along either axis, and each H across its cables."""
    keys = (*DEFLECTION_PEAKS, *FORCE_PEAKS)
    names, endings = zip(*(key.split("_") for key in keys), strict=True)

    def fields(at: FloatArray) -> list[FloatArray]:
        found = {"uz": -deflected.w(at, 0.0), **deflected.forces(at)._asdict()}
        return [found[name] for name in names]

    return dict(zip(keys, seek_along(Axis.of(SAMPLES), fields, endings), strict=True))


class CableForces(NamedTuple):
    """In each cable of a family."""

    offset: FloatArray  # y of a carrying cable, or x of a stretching one
    N_min: FloatArray
    N_max: FloatArray


def cable_forces(roof: Roof, deflected: DeflectedNet) -> dict[str, CableForces]:
    """At midspan a cable takes H times its spacing, and at its ends √(1 + slope²) times that."""

    def extremes(family: CableFamily, across: FloatArray, middle: FloatArray) -> FloatArray:
        return np.sort([middle, middle * np.hypot(1, deflected.end_slopes(family, across))], axis=0)

    net, Y, X = deflected.net, stations(roof.carrying), stations(roof.stretching)
    return {
        "carrying": CableForces(roof.b * Y, *extremes(net.carrying, Y, roof.dy * deflected.forces(Y).Hx)),
        "stretching": CableForces(roof.a * X, *extremes(net.stretching, X, roof.dx * deflected.forces(X).Hy)),
    }
