"""A dome beside a barrel, a cooling tower beside CalculiX, and how time grows with segments and with harmonics."""

import numpy as np

import shellcli
from shellcli.paths import with_value
from tests.benchmarks import barrel
from tests.benchmarks.timing import Line, peak_memory, timed
from tests.calculix_domes import Dome, run
from tests.support import deck

ACCURACY, MOST_MEMORY, TIMES_A_BARREL, ROUNDS = 0.01, 500, 5, 7
# Bricks up and round half the tower, and the power that crowds them toward its foot. The first two meshes are the
# quickest that were found within the accuracy in these peaks; the last is within 0.02 % of one of 48 × 48.
COARSE = {("w_min", "Nx_max", "Mx_min"): (8, 12, 2.5), ("w_min", "Nx_max"): (4, 12, 1.25)}
FINE = (32, 36, 2.5)


def one_case(name, case):
    values = deck(f"validation/dome/{name}")
    return values | {"loads": {case: values["loads"][case]}, "vibration": False}


def task(values):
    return lambda factor: shellcli.solve(with_value(values, "material.E", float(values["material"]["E"]) * factor))


def in_turns(ours, other, repeats):
    """Their times in the round whose ratio is the median, since a shared machine's speed drifts."""
    rounds = [(timed(ours, repeats)[0], timed(other, repeats)[0]) for _ in range(ROUNDS)]
    return sorted(rounds, key=lambda times: times[0] / times[1])[ROUNDS // 2]


def within_memory(what, values):
    memory = peak_memory(task(values))
    return Line(what, memory, MOST_MEMORY, "the limit", f"within {MOST_MEMORY} MB", memory <= MOST_MEMORY, "MB")


def beside_a_barrel():
    ours, other = in_turns(task(one_case("prestressed-ring", "dead")), barrel.task(barrel.dead_load()), 15)
    target, met = f"at most {TIMES_A_BARREL} times as long", ours <= TIMES_A_BARREL * other
    return Line("dome on a ring, dead load", ours, other, "Sumbak's roof, dead load", target, met)


def tower_peer(values, along, around, power):
    """Its job, and its peaks of w, Nx and Mx. Neither the meshing nor the reading of the answer is timed."""
    solid, (wind,) = Dome(values, shares=np.linspace(0, 1, along + 1) ** power, around=around), values["loads"]["wind"]
    job = solid.static_job([wind])
    return job, np.array(solid.peaks(run(job), harmonics=len(wind["coefficients"])))


def beside_calculix():
    values = one_case("cooling-tower", "wind")
    summary, (_, converged) = shellcli.solve(values).cases["wind"].summary, tower_peer(values, *FINE)
    for keys, mesh in COARSE.items():
        job, rough = tower_peer(values, *mesh)
        both = [summary[key] for key in keys], rough[: len(keys)]
        errors = [np.abs(peaks / converged[: len(keys)] - 1).max() for peaks in both]
        assert max(errors) < ACCURACY, errors
        ours, peer = in_turns(task(values), lambda _, job=job: run(job), 5)
        against = "CalculiX, half, {} × {} C3D20R".format(*mesh)
        note = "{} off a fine mesh's by at most {:.2%}; the peer's by {:.2%}".format(", ".join(keys), *errors)
        yield Line("cooling tower in wind", ours, peer, against, "faster", ours < peer, note=note)


def in_courses(count):
    """A wall 32 high whose courses grow thinner upward, under its weight and the tower's wind."""
    values = deck("validation/dome/cooling-tower")
    course = {"type": "cylinder", "radius": 15, "height": 32 / count}
    segments = [course | {"thickness": float(t)} for t in np.linspace(0.3, 0.15, count)]
    return values | {"segments": segments, "probes": {}, "vibration": False}


def in_harmonics(count):
    wind = {"type": "wind", "value": 1.0, "coefficients": [1 / (n + 1) for n in range(count)]}
    return one_case("cooling-tower", "wind") | {"loads": {"wind": [wind]}}


def growth(title, unit, values_of, few, many):
    large, small = in_turns(task(values_of(many)), task(values_of(few)), 1)
    what, target = f"{title}, {many} {unit}", f"at most {many // few} times as long"
    return [
        Line(what, large, small, f"{few} {unit}", target, large <= many / few * small),
        within_memory(what, values_of(many)),
    ]


def lines():
    return [
        beside_a_barrel(),
        *beside_calculix(),
        *growth("wall in wind", "segments", in_courses, 4, 64),
        *growth("cooling tower", "harmonics", in_harmonics, 8, 64),
        within_memory("dome on a ring, four cases with snow on a sector", deck("validation/dome/prestressed-ring")),
    ]
