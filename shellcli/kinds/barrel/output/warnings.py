"""What a barrel's shortcut theories cost, as warnings."""

from collections.abc import Iterator, Mapping

import numpy as np

from shellcli.kinds._prism.model.answer import SHELL
from shellcli.kinds._prism.output.warnings import NO_FINER, least_converged, percent
from shellcli.kinds._prism.solver.results.case import CaseResults
from shellcli.kinds._prism.solver.results.readings import SECTION
from shellcli.kinds.barrel.deck import Deck
from shellcli.kinds.barrel.deck.theory_limits import AS_PRINTED

SHORTCUT = 0.1  # a theory that is further than this from `exact` is warned of


def cure(deck: Deck) -> str:
    """For a case that has not converged. A copy of the paper needs none, since `of_method` says it."""
    if deck.tendon_series == "paper":
        return ""
    if deck.harmonics:
        return "leave out `harmonics` for converged forces"
    return NO_FINER if any(deck.beyond_series()) else "no more terms are tried"


def of_method(deck: Deck, solved: Mapping[str, CaseResults], exact: Mapping[str, CaseResults]) -> Iterator[str]:
    """What a shortcut theory costs on this roof, where that is much. One warning covers a copy of the paper."""
    if deck.tendon_series == "paper":
        name, error = least_converged(solved)
        series = f", and its series may be out by {percent(error)} elsewhere (case {name})"
        yield (
            f"{AS_PRINTED}. Across mid-span it differs from converged theory exact in "
            f"{_differences(solved, exact, 0.0)}{series * bool(deck.harmonics)}, all as shares of the peaks. "
            "For design, leave out `theory`, `harmonics` and `tendon_series`"
        )
    elif exact and (far := _differences(solved, exact, SHORTCUT)):
        yield (
            f"this roof is outside the range in which theory {deck.theory} is accurate: across mid-span it differs "
            f"from theory exact in {far}, as shares of the peaks; see `shellcli compare`"
        )


def _differences(solved: Mapping[str, CaseResults], exact: Mapping[str, CaseResults], least: float) -> str:
    """Those across mid-span that reach `least`, each in its worst case."""
    found = []
    for quantity in ("uz", "Nx", "Ms"):
        row, differences = SECTION.index(quantity), {}
        for name, results in solved.items():
            difference = np.abs(results.sections[0].values[row] - exact[name].sections[0].values[row]).max()
            differences[name] = difference / exact[name].scales.shell[SHELL.index(quantity)]
        if differences[name := max(differences, key=differences.__getitem__)] >= least:
            found.append(f"{quantity} by {percent(differences[name])} (case {name})")
    return ", ".join(found)
