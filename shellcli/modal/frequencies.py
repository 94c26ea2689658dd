"""Natural frequencies, as results and warnings."""

import math
from collections.abc import Iterator
from dataclasses import replace

from shellcli.errors import DeckError, Problem
from shellcli.modal.found import ERROR_LIMIT, Found
from shellcli.result import Quantity, Result, Table
from shellcli.units import FREQUENCY, LENGTH, MASS, NUMBER, PERIOD, Units

GRAVITY = 9.80665  # m/s²
METHOD = (
    "Frequencies are those of small, undamped, free vibration in vacuum. The mass is the downward load over g, and "
    "moves in all three directions. The modes are counted by the inertia of the shifted matrix."
)


def gravity(units: Units) -> float:
    return GRAVITY / units.size(LENGTH)


def hertz(squared: float) -> float:
    """From ω²."""
    return math.sqrt(squared) / (2 * math.pi)


def require_mass(*, least: float, most: float, where: str = "") -> None:
    """From the least and the greatest mass anywhere, in any one unit."""
    if least < -1e-12 * abs(most):
        raise DeckError(
            [Problem(("vibration", "mass"), f"these loads act upward{where}, and a mass cannot be negative")]
        )
    if not most > 0:
        fault = "these cases have no downward load, and so no mass; pressure, wind and prestress give none"
        raise DeckError([Problem(("vibration", "mass"), fault)])


def with_frequencies(result: Result, found: Found, *, mass: float, marks_mean: str, method: str) -> Result:
    """`method` says about which state the structure vibrates."""
    values = [hertz(value) for value in found.values]
    summary = {f"frequency_{number}": value for number, value in enumerate(values, 1)}
    quantities = dict.fromkeys(summary, Quantity(FREQUENCY)) | {
        "frequency_1": Quantity(
            FREQUENCY, "lowest natural frequency", governs="min", error="frequency_convergence_error"
        ),
        "mass": Quantity(MASS, "all that vibration counts"),
        "frequency_convergence_error": Quantity(
            NUMBER, "the estimated error of the frequencies, relative", ERROR_LIMIT
        ),
        **dict.fromkeys(("mode", "direction"), Quantity(NUMBER)),
        "frequency": Quantity(FREQUENCY),
        "period": Quantity(PERIOD),
    }
    summary["mass"] = mass
    if found.error is not None:
        summary["frequency_convergence_error"] = _error(found)
    columns = {"mode": range(1, len(values) + 1), "frequency": values, "period": [1 / value for value in values]}
    table = Table.of("Natural frequencies", {**columns, **found.marks}, note=marks_mean)
    return replace(
        result,
        quantities={**result.quantities, **quantities},
        summary=result.summary | summary,
        tables=result.tables | {"frequencies": table},
        warnings=[*result.warnings, *_warnings(found)],
        method=[*result.method, f"{METHOD} {method}"],
        main=[*result.main, "frequency_1"],
    )


def _error(found: Found) -> float:
    return math.sqrt(1 + found.doubt) - 1


def _warnings(found: Found) -> Iterator[str]:
    if found.sure_to < math.inf:
        yield (
            "a mode of vibration may have shorter waves than the solver can follow in a structure of this size. No "
            f"mode is missing below {hertz(found.sure_to):.3g} Hz; above it, one may be"
        )
    elif _error(found) > ERROR_LIMIT:
        yield f"the frequencies have not converged, and may be {100 * _error(found):.2g} % too high"
