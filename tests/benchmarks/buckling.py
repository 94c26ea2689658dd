"""Buckling factors beside CalculiX's *BUCKLE, and what the estimate adds to a plain run."""

import time
from contextlib import ExitStack
from pkgutil import resolve_name
from unittest import mock

import shellcli
from shellcli.paths import with_value
from tests import calculix
from tests.benchmarks.timing import Line, nudge, peak_memory, race, timed
from tests.support import deck

BARREL, TANK = deck("validation/barrel/modes-edge-beams"), deck("validation/tube/modes-tank-wind")
STORM = [1.5 * c for c in (0.6 - 0.55, 0.25, 1.0, 0.45, -0.15)]
SCREENING = (
    "kinds._prism.solver.results.screening.share_of_critical",
    "kinds._prism.solver.convergence._screened",
    "kinds.tube.run.share_of_critical",
    "modal.buckling.with_estimate",
    "modal.buckling.screened",
)


def barrel_peer(mesh):
    return calculix.barrel(BARREL, weight=1.35, surface=1.35 * 0.4, plan=1.5 * 1.2, line=1.35 * 2, mesh=mesh)[0]


def tank_peer(mesh):
    return calculix.tank(TANK, weight=1.0, coefficients=STORM, mesh=mesh)[0]


def by_itself(values, combination):
    """A deck whose only case is one of its combinations, with one factor asked for."""
    loads = [
        load | ({"value": factor * load["value"]} if "value" in load else {})
        for case, factor in values["combinations"][combination].items()
        for load in values["loads"][case]
    ]
    weight = values["material"]["unit_weight"] * values["combinations"][combination]["dead"]
    keys = {"loads": {combination: loads}, "combinations": {}, "buckling": {"modes": 1}}
    return with_value(plain(values), "material.unit_weight", weight) | keys


def plain(values):
    return {key: value for key, value in values.items() if key not in ("buckling", "vibration")}


def task(values):
    return lambda factor: shellcli.solve(with_value(values, "material.E", float(values["material"]["E"]) * factor))


def beside_the_peer(name, values, case, peer, coarse, fine):
    """`coarse` is the quickest mesh that was found within 1 % of the `fine` one."""
    alone = task(by_itself(values, case))
    rounds = [(*timed(lambda _: peer(coarse), 3), *timed(alone, 5), timed(task(values), 3)[0]) for _ in range(5)]
    theirs, rough, ours, result, whole = sorted(rounds, key=lambda found: found[0] / found[2])[2]
    factor, converged = result.value("buckling_factor").value, peer(fine)
    assert abs(rough / converged - 1) < 0.01 and abs(factor / converged - 1) < 0.02
    against = f"CalculiX, {' × '.join(map(str, coarse[:2]))} C3D20R, one factor"
    note = f"ours {factor:.4g}; the peer's {rough:.4g}, and {converged:.4g} on a fine mesh"
    extent = f"{len(values['loads']) + len(values['combinations'])} cases, two of them buckled, and frequencies"
    memory = peak_memory(task(values))
    return [
        race(f"{name}: case {case}, forces and one factor", ours, theirs, against=against, times_faster=4, note=note),
        race(f"{name}: the whole deck", whole, theirs, against="the same", times_faster=4, note=extent),
        Line(f"{name}: the whole deck", memory, 500, "the limit", "within 500 MB", memory <= 500, "MB"),
    ]


def share_of_screening(name, values, runs=40):
    """The estimate cannot be turned off, so its own time is taken within the runs."""
    solve, spent = task(plain(values)), []

    def clocked(function):
        def call(*arguments):
            start, before = time.perf_counter(), len(spent)
            answer = function(*arguments)
            spent[before:] = [time.perf_counter() - start]  # one step may call another
            return answer

        return call

    solve(nudge())
    with ExitStack() as stack:
        for step in (f"shellcli.{step}" for step in SCREENING):
            stack.enter_context(mock.patch(step, clocked(resolve_name(step))))
        start = time.perf_counter()
        for _ in range(runs):
            solve(nudge())
        rest = time.perf_counter() - start - sum(spent)
    what = f"{name}: buckling_estimate"
    return Line(what, sum(spent) / runs, rest / runs, "the rest of the solve", "under 5 %", sum(spent) < 0.05 * rest)


def lines():
    return [
        *beside_the_peer("barrel with edge beams", BARREL, "uls", barrel_peer, (6, 12, 1), (24, 28, 4)),
        *beside_the_peer("tank in wind", TANK, "storm", tank_peer, (5, 40), (12, 72)),
        share_of_screening("barrel with edge beams", BARREL),
        share_of_screening("prestressed barrel", deck("validation/barrel/modes-prestressed")),
        share_of_screening("tank in wind", TANK),
    ]
