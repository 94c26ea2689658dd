"""Warnings that come from the results."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from shellcli.kinds.barrel.deck import Deck
from shellcli.kinds.barrel.stations import SMOOTH
from shellcli.kinds.barrel.survey import SECTION, Survey
from shellcli.result import Case, Quantity

SHORTCUT = 0.1  # a theory that is further than this from `exact` is warned of


def cautions(
    deck: Deck, surveys: Mapping[str, Survey], cases: Mapping[str, Case], limits: Mapping[str, Quantity]
) -> Iterator[str]:
    def worst(key: str) -> tuple[str, Any]:
        return max(((name, case.summary.get(key, 0.0)) for name, case in cases.items()), key=lambda item: item[1])

    name, error = max(((name, survey.errors[SMOOTH]) for name, survey in surveys.items()), key=lambda item: item[1])
    if error > (limits["convergence_error"].limit or 0):
        cure = "leave out `harmonics` for converged forces" if deck.harmonics else "no more terms are tried"
        yield f"the series has not converged: case {name} may be out by {_percent(error)} of its peak values; {cure}"
    name, local = worst("local_convergence_error")
    if local > max(error, limits["local_convergence_error"].limit or 0):
        yield f"at the anchors, corners or ribs, case {name} has not converged: it may be out by {_percent(local)}"
    if any(survey.stations.held_anchors for survey in surveys.values()):
        yield (
            "tendons are anchored in a supported beam, whose support and diaphragm then pull against each other "
            "without limit at the anchor. Their reactions depend on how its force spreads, and are only a guide"
        )
    name, error = worst("equilibrium_error")
    if error > (limits["equilibrium_error"].limit or 0):
        yield f"the internal forces of case {name} leave {_percent(error)} of the load out of equilibrium"

    singular: dict[str, list[str]] = {}
    for survey in surveys.values():
        singular |= survey.singular
    for probe, names in singular.items():
        yield (
            f"probe {probe} is at a singular point, where {', '.join(names)} do{'es' * (len(names) == 1)} not converge "
            "and must not be used; move it away from the anchor, corner, point load or rib"
        )

    name = max(surveys, key=lambda name: surveys[name].movement)
    if (movement := surveys[name].movement) > deck.shell.thickness:
        yield (
            f"case {name} moves the shell by {movement:.3g} {deck.units.length}, more than its thickness; "
            "a deflection this large is beyond linear theory, and may mean buckling"
        )
    # A case that only ever acts within combinations is not a state of the roof.
    parts = {case for factors in deck.combinations.values() for case in factors}
    for name, case in cases.items():
        if name not in parts and not case.summary.get("uncracked", True):
            summary, unit = case.summary, deck.system.label(limits["principal_tension"].dim)
            yield (
                f"beam {summary['line_principal_tension_max']} cracks in case {name}: its principal tension is "
                f"{summary['principal_tension_max']:.4g} {unit} at x = {summary['x_principal_tension_max']:.4g}, above "
                f"tensile_strength {deck.material.tensile_strength:.4g}. The stiffnesses used assume an uncracked beam"
            )


def shortcut(theory: str, surveys: Mapping[str, Survey], exact: Mapping[str, Survey]) -> Iterator[str]:
    """How far a shortcut theory is from the exact one on this roof, where that is far."""
    found = []
    for quantity in ("uz", "Nx", "Ms"):
        row, differences = SECTION.index(quantity), {}
        for name, survey in surveys.items():
            differences[name] = np.abs(survey.section[row] - exact[name].section[row]).max() / exact[name].scales[row]
        if differences[name := max(differences, key=differences.__getitem__)] > SHORTCUT:
            found.append(f"{quantity} by {_percent(differences[name])} (case {name})")
    if found:
        yield (
            f"this roof is outside the range in which theory {theory} is accurate: across mid-span it differs from "
            f"theory exact in {', '.join(found)}, as shares of the peaks; see `shellcli compare`"
        )


def _percent(share: float) -> str:
    return f"{100 * share:.0f} %" if share >= 0.1 else f"{100 * share:.2g} %"
