"""Warnings that come from the results."""

from collections.abc import Iterator, Sequence

from shellcli.errors import listed
from shellcli.kinds.short_beam.solver import SolvedBeam
from shellcli.units import STRESS, Units
from shellcli.units.display import stated

ORDINARY_STEEL = 500e6  # Pa: the yield strength where a beam gives none


def yielding(solved: Sequence[SolvedBeam], units: Units) -> Iterator[str]:
    """All the methods have the concrete fail first."""

    def strength(one: SolvedBeam) -> float:
        return one.specimen.beam.yield_strength or ORDINARY_STEEL / units.size(STRESS)

    if past_yield := [one for one in solved if one.bar_stress > strength(one)]:
        worst = max(past_yield, key=lambda one: one.bar_stress / strength(one))
        stress = worst.bar_stress
        names = f"{listed([one.specimen.id for one in past_yield], most=8)}: " * (len(solved) > 1)
        which = f" of {worst.specimen.id}" * (len(past_yield) > 1)
        source = "their yield_strength" if worst.specimen.beam.yield_strength else "taken for want of yield_strength"
        yield (
            f"{names}the bars yield before the concrete fails, so failure_load is too high. bar_stress{which} is "
            f"{stated(units, stress, STRESS)}, above {stated(units, strength(worst), STRESS)}, {source}; "
            f"the bars begin to yield under a load of {worst.failure_load * strength(worst) / stress:.4g} {units.force}"
        )
