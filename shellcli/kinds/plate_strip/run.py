"""From a `plate-strip` deck to its Result."""

from shellcli.kinds.plate_strip.deck import Deck
from shellcli.kinds.plate_strip.model.load import load_of
from shellcli.kinds.plate_strip.model.plate import reduced, stiffnesses
from shellcli.kinds.plate_strip.output import method_text, tables
from shellcli.kinds.plate_strip.output.figures import figures
from shellcli.kinds.plate_strip.output.warnings import cautions
from shellcli.kinds.plate_strip.solver import solve_cases
from shellcli.result import Result


def solve(deck: Deck) -> Result:
    stiffness = stiffnesses(deck)
    plate, scales = reduced(deck, stiffness)
    loads = {name: load_of(deck, scales, [name]) for name in deck.factors()}
    cases, warnings = solve_cases(deck, plate, scales, loads)
    warnings += [f"case {name}: {text}" for name, solved in cases.items() for text in cautions(solved, plate, scales)]
    probes = {name: probe.x for name, probe in deck.probes.items()}
    return Result(
        quantities=tables.QUANTITIES | (tables.GALERKIN_CHECKS if deck.theory == "galerkin" else {}),
        summary={"D": stiffness.D, "K": stiffness.K},
        cases={name: tables.case(solved, plate, scales, probes) for name, solved in cases.items()},
        warnings=warnings,
        signs=tables.SIGNS,
        method=method_text.method(deck.theory, deck.stretch_modulus),
        headline=("H", "uz_peak", "M_peak", "stress_peak"),
        main=("uz_peak", "stress_peak", "snap_factor", "H", "M_peak"),
        draw=lambda shown, case: figures(deck, scales, loads, cases, shown, case),
    )
