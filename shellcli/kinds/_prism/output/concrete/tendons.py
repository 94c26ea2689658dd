"""The true forces of jacked tendons: their table, their sum at the probes, and their warnings."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from shellcli.kinds._prism.deck.rules import PrismDeck
from shellcli.kinds._prism.model.from_deck import prestress_factors
from shellcli.kinds._prism.model.roof import Roof, Spot
from shellcli.kinds._prism.solver.concrete.losses import STEPS, TendonForces
from shellcli.result import Case, Quantity, Result, Table
from shellcli.units import FORCE, LENGTH, NUMBER, STRESS
from shellcli.units.display import stated

UNEVEN = 0.1  # of the mid-span force
QUANTITIES = {
    "tendon": Quantity(NUMBER),
    "eccentricity": Quantity(LENGTH),
    **dict.fromkeys(("P", "P_friction", "P_draw_in", "P_transfer", "P_final"), Quantity(FORCE)),
}
NOTE = (
    "What is left after friction, after draw-in, after the concrete's shortening (transfer), and after creep, "
    "shrinkage and relaxation (final). Tendons count from 0. An analysis gives each its mid-span force all along."
)


def with_losses(
    result: Result, deck: PrismDeck, roof: Roof, probes: Mapping[str, Spot], forces: TendonForces
) -> Result:
    return replace(
        result,
        quantities={**result.quantities, **QUANTITIES},
        tables=result.tables | {"tendons": _table(roof, forces)},
        cases={
            name: _with_sums(case, prestress_factors(deck, name), probes, forces) for name, case in result.cases.items()
        },
        warnings=[*result.warnings, *_warnings(deck, roof, forces)],
        method=[*result.method, _method(deck, roof, forces)],
    )


def _table(roof: Roof, forces: TendonForces) -> Table:
    tenths = slice(0, STEPS + 1, STEPS // 10)
    x, stages = (
        forces.x[tenths],
        np.array([forces.friction, forces.draw_in, forces.transfer, forces.final])[..., tenths],
    )
    eccentricities = roof.tendons.eccentricities(x)
    rows: list[list[Any]] = [
        [tendon, line + 1, *row]
        for tendon, line in np.argwhere(roof.tendons.present).tolist()
        for row in np.column_stack([x, eccentricities[tendon], *stages[:, tendon, line]]).tolist()
    ]
    columns = ["tendon", "line", "x", "eccentricity", "P_friction", "P_draw_in", "P_transfer", "P_final"]
    return Table("Forces in the tendons", columns, rows, NOTE, grouped=True, reported=True)


def _with_sums(case: Case, factors: dict[str, float], spots: Mapping[str, Spot], forces: TendonForces) -> Case:
    """P at each probe on a beam."""
    if not factors:
        return case
    sums = np.sum([factor * getattr(forces, stage).sum(axis=0) for stage, factor in factors.items()], axis=0)
    probes = dict(case.probes)
    for place, (name, spot) in enumerate(spots.items(), STEPS + 1):
        if (line := spot.line) is not None:
            probes[name] = probes[name] | {"P": float(sums[line, place]) + 0.0}
    return replace(case, probes=probes)


def _warnings(deck: PrismDeck, roof: Roof, forces: TendonForces) -> Iterator[str]:
    strand, mpa = deck.prestressing.strand(deck.system), deck.system.in_n_and_mm(STRESS)
    for number, (tendon, lines) in enumerate(zip(deck.tendons, roof.tendons.present, strict=True)):
        assert tendon.jacking and tendon.area
        for when, force, limit, rule in (
            ("at the jack", tendon.jacking, strand.limit_at_jack, "min(0.8·fpk, 0.9·fp01k)"),
            ("at transfer", forces.transfer[number].max(), strand.limit_at_transfer, "min(0.75·fpk, 0.85·fp01k)"),
        ):
            if force / tendon.area * mpa > limit * (1 + 1e-9):
                stress, most = (stated(deck.system, one, STRESS) for one in (force / tendon.area, limit / mpa))
                yield f"tendons.{number} is overstressed {when}: {stress} is above {rule} = {most}"
        along = np.array([forces.transfer[number, lines], forces.final[number, lines]])
        if (off := np.abs(along / along[..., [STEPS // 2]] - 1).max()) > UNEVEN:
            yield (
                f"the force of tendons.{number} differs from that at mid-span by up to {100 * off:.0f} %, but every "
                "analysis takes it as constant; away from mid-span, the beam's forces from prestress are out by as much"
            )


def _method(deck: PrismDeck, roof: Roof, forces: TendonForces) -> str:
    strand = deck.prestressing.strand(deck.system)
    creep, shrinkage = (
        " to ".join(dict.fromkeys(f"{one:.3g}" for one in (min(values), max(values))))
        for values in (forces.creep[roof.tendons.anchored], forces.shrinkage[roof.tendons.anchored])
    )
    return (
        "The tendons are post-tensioned, and lose force by friction (5.45), draw-in, shortening (5.44) and time (5.46) "
        f"of EN 1992-1-1:2004, with fpk = {strand.fpk:.4g} MPa, fp01k = {strand.fp01k:.4g} MPa, Ep = "
        f"{strand.Ep / 1000:.4g} GPa, relaxation of class {strand.relaxation_class} with ρ1000 = {strand.rho1000:g} %, "
        f"creep {creep} and shrinkage {shrinkage}. The concrete's stresses are those of the whole roof."
    )
