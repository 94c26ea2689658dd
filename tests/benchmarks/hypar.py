"""Öiger and Rattasepp's model beside OpenSees, and how a hypar's time and memory grow with its load cases."""

import shellcli
from shellcli import dispatch
from shellcli.deck.source import Source
from shellcli.kinds.hypar.output.opensees import export
from tests.benchmarks.timing import Line, peak_memory, race, timed
from tests.support import deck

ACCURACY = 0.01
# Each program is held to the converged answer of its own theory: the two theories differ by 1.5 % on this roof.
SHALLOW_SAG = -0.02301  # Marguerre's equations at degree 24
GENERAL_SAG = -0.02337  # ASDShellQ4, extrapolated from meshes 20 and 40
WHOLE, QUARTER = 30, 36  # the coarsest even meshes that meet the accuracy, in elements along a side
MODEL = {key: value for key, value in deck("validation/hypar/oiger-model").items() if key != "combinations"}


def changed(factor, cases=1):
    loads = {"test" + "+" * n: [{"type": "plan", "value": 2.5 * (1 - 0.01 * n)}] for n in range(cases)}
    return MODEL | {"steps": 1, "material": {"E": 5.6e6 * factor, "nu": 0.4}, "loads": loads}


def ours(factor, cases=1):
    return shellcli.solve(changed(factor, cases)).cases["test"].probes["centre"]["uz"]


def peer_model(factor, mesh):
    """One load step, and the loosest tolerance that keeps the accuracy."""
    loaded, _ = dispatch.load(Source.of(changed(factor) | {"theory": "linear"}))  # so that the export solves nothing
    fastest = {"nonlinear": True, "system": "Mumps", "load_steps": 1, "tolerance": 0.5 * 0.0072}
    return {**export(loaded, (mesh, mesh)).model, **fastest}


def whole(factor):
    from shellcli.kinds.hypar.output.opensees_script import main

    return main(peer_model(factor, WHOLE))["cases"]["test"]["probes"]["centre"]["uz"]


def quarter(factor):
    from tests.benchmarks.hypar_peer import centre_sag

    return centre_sag(peer_model(factor, QUARTER) | {"tolerance": 0.2 * 0.0072})


def error(sag, converged):
    found = abs(sag / converged - 1)
    assert found <= ACCURACY, f"a sag of {sag} is {found:.2%} from {converged}"
    return f"{100 * found:.2f} %"


def lines() -> list[Line]:
    seconds, sag = timed(ours, 15)
    found = []
    for task, setup in (
        (whole, f"whole roof, {WHOLE} × {WHOLE} ASDShellQ4"),
        (quarter, f"the quarter between the diagonals, {QUARTER} elements along its edge"),
    ):
        other, their_sag = timed(task, 3)
        found.append(
            race(
                "hypar: Öiger and Rattasepp's model, centre sag to 1 %",
                seconds,
                other,
                against=f"OpenSees, {setup}, Mumps, KrylovNewton",
                times_faster=25,
                note=f"errors: ours {error(sag, SHALLOW_SAG)}, the peer's {error(their_sag, GENERAL_SAG)}, each from "
                "its own theory's converged sag; only ours also checks stability and convergence",
            )
        )
    tenfold, _ = timed(lambda factor: ours(factor, 10), 3)
    memory = [peak_memory(lambda factor, cases=cases: ours(factor, cases)) for cases in (10, 1)]
    return [
        *found,
        Line("hypar: 10 load cases", tenfold, seconds, "1 load case"),
        Line("hypar: 10 load cases, peak memory", *memory, "1 load case", unit="MB"),
    ]
