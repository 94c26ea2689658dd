"""From a `plate-strip` deck to its Result."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from shellcli.cases import solve_each
from shellcli.errors import NoSolution
from shellcli.kinds.plate_strip.deck import Deck, SelfWeight, Surface
from shellcli.kinds.plate_strip.model.strip import Load, Scales, Strip
from shellcli.kinds.plate_strip.output import tables
from shellcli.kinds.plate_strip.output.figures import figures
from shellcli.kinds.plate_strip.output.warnings import cautions
from shellcli.kinds.plate_strip.solver import Answer
from shellcli.kinds.plate_strip.theories import exact, galerkin
from shellcli.kinds.plate_strip.theories.compatibility import Limit, Snap
from shellcli.result import Result
from shellcli.units import LINE_FORCE

Solution = TypeVar("Solution")


def solve(deck: Deck) -> Result:
    E, nu, t = deck.material.E, deck.material.nu, deck.plate.thickness
    D = E * t**3 / (12 * (1 - nu**2))
    K = E * t / (1 - nu**2 if deck.stretch_modulus == "plate" else 1)
    strip = Strip(f0=deck.plate.initial_sag / t, kappa=K * t**2 / D)
    scales = Scales.of(span=deck.plate.span, thickness=t, D=D)
    own_loads = {name: _load(deck, scales, [name]) for name in deck.factors()}

    def answer(name: str, load: Load, stage: int | None = None, before: Answer | None = None) -> Answer:
        solved = _attempt(exact.solve, strip, load)
        cubics = _attempt(galerkin.solve, strip, load) if deck.theory == "galerkin" else None
        if isinstance(solved, Limit) or isinstance(cubics, Limit):
            what = f"case {name}" + (" with the stages before it" if before else "")
            raise NoSolution(f"{what}: {_snap_message(deck, scales, solved, cubics)}")
        return Answer(load, solved, cubics, stage, before)

    staged: dict[str, Answer] = {}
    last = None
    for stage, name in enumerate(deck.stages, 1):
        last = staged[name] = answer(name, _load(deck, scales, deck.stages[:stage]), stage, last)
    answers, warnings = solve_each(
        own_loads, lambda name: staged.get(name) or answer(name, own_loads[name]), optional=deck.combined_cases()
    )
    warnings += [f"case {name}: {text}" for name, one in answers.items() for text in cautions(one, strip, scales)]

    probes = {name: probe.x for name, probe in deck.probes.items()}
    return Result(
        quantities=tables.QUANTITIES | (tables.GALERKIN_CHECKS if deck.theory == "galerkin" else {}),
        summary={"D": D, "K": K},
        cases={name: tables.case(one, strip, scales, probes) for name, one in answers.items()},
        warnings=warnings,
        signs=tables.SIGNS,
        method=tables.method(deck.theory, deck.stretch_modulus),
        headline=("H", "uz_peak", "M_peak", "stress_peak"),
        figures=lambda: figures(deck, scales, own_loads, answers),
    )


def _load(deck: Deck, scales: Scales, names: Iterable[str]) -> Load:
    """The sum of these cases or combinations."""

    def patches(loads: list[tuple[float, Surface | SelfWeight]]) -> Iterator[tuple[float, float, float]]:
        for factor, load in loads:
            if isinstance(load, SelfWeight):
                assert deck.material.unit_weight is not None
                yield 0.0, 1.0, factor * deck.material.unit_weight * deck.plate.thickness / scales.load
            else:
                start, end = load.x or (0.0, scales.length)
                yield max(start / scales.length, 0.0), min(end / scales.length, 1.0), factor * load.value / scales.load

    return Load.of(patch for name in names for patch in patches(deck.factored_loads(name)))


def _attempt(theory: Callable[[Strip, Load], Solution], strip: Strip, load: Load) -> Solution | Limit:
    try:
        return theory(strip, load)
    except Snap as snap:
        return snap.limit


def _snap_message(
    deck: Deck, scales: Scales, solved: exact.Exact | Limit, cubics: galerkin.TwoTerms | Limit | None
) -> str:
    """Where the deck's own theory finds the snap, and then what the other one says."""
    if isinstance(cubics, Limit):
        other = f"gives {solved.factor:.4g}" if isinstance(solved, Limit) else "has an answer"
        limit, note = cubics, f" That is by the cubics; theory exact {other}."
    else:
        assert isinstance(solved, Limit)
        limit, note = solved, " That is by theory exact; the cubics miss this snap." if cubics else ""
    how = "an unsymmetric buckle in two half waves" if limit.bifurcation else "a limit point"
    return (
        f"the plate snaps through at load factor {limit.factor:.4g} ({how}, with H = {limit.h * scales.force:.4g} "
        f"{deck.system.label(LINE_FORCE)}).{note} Make it thicker or more curved, or lessen the load."
    )
