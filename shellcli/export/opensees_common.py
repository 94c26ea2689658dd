"""What the OpenSeesPy scripts share. A script must stand alone, so `script` copies in those that it needs."""

import bisect
import itertools
import os
import sys
from collections.abc import Iterable, Sequence
from typing import Any, NoReturn

import openseespy.opensees as ops


def begin(model: dict[str, Any]) -> None:
    """Silence OpenSees, and stop at a loss of stability that shellcli found. Empty `refusals` to try all the same."""
    ops.logFile(os.devnull, "-noEcho")
    for reason in model.get("refusals", ()):
        fail(f"{reason}. Any equilibrium beyond that is not one that the structure keeps to")


def fail(reason: str) -> NoReturn:
    print(reason, file=sys.stderr)
    raise SystemExit(3)


def choose_system(name: str) -> None:
    """Mumps is the fastest, but the Windows build has none. Every build has UmfPack."""
    try:
        ops.system(name)
    except Exception:  # the class of OpenSees's errors is not public in every build
        ops.system("UmfPack")


def choose_linear(system: str, *, rigid_links: bool) -> None:
    """A linear analysis, with one factorisation for all cases."""
    ops.constraints("Transformation" if rigid_links else "Plain")
    ops.numberer("Plain")
    choose_system(system)
    ops.algorithm("Linear", "-factorOnce")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    ops.timeSeries("Constant", 1)


def between(places: Sequence[float], at: float) -> list[tuple[int, float]]:
    """The indices and weights that interpolate, or extrapolate, along a line."""
    i = min(max(bisect.bisect(places, at) - 1, 0), len(places) - 2)
    share = (at - places[i]) / (places[i + 1] - places[i])
    return [(i, 1 - share), (i + 1, share)]


def middles(places: Sequence[float]) -> list[float]:
    return [(start + end) / 2 for start, end in itertools.pairwise(places)]


def weighted(terms: Iterable[tuple[Sequence[float], float]]) -> list[float]:
    """The sum of vectors, each times its weight."""
    return [sum(column) for column in zip(*([one * weight for one in values] for values, weight in terms), strict=True)]


def member_forces(element: int) -> list[float]:
    """N, Vy, Vz, T, My and Mz at its middle, on the face toward its second node, in its own axes."""
    ends = ops.eleResponse(element, "localForce")
    return [(second - first) / 2 for first, second in zip(ends[:6], ends[6:], strict=True)]


def shell_forces(element: int) -> list[float]:
    """N11, N22, N12, M11, M22 and M12 at its centre, in its own axes, with sagging positive."""
    ops.eleResponse(element, "forces")  # some elements update their stresses only when asked for their forces
    stresses = ops.eleResponse(element, "stresses")
    return [sum(stresses[k::8]) / 4 * (1 if k < 3 else -1) for k in range(6)]
