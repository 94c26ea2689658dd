"""A rigid elliptical saddle net under snow: its time beside OpenSees, and how time and memory grow with its size."""

import itertools
import json
import math
import os
import subprocess
import sys
from functools import partial

import shellcli
from tests.benchmarks.timing import Line, race, timed
from tests.support import ROOT

A, B, SAG, RISE = 30.0, 24.0, 3.6, 2.4
KX, KY, HX, SNOW = 8e4, 4e4, 100.0, 1.2  # per width
HY = HX * SAG * B**2 / (RISE * A**2)
COUNT = 100  # cables each way
SMALL, TENFOLD = 95, 300  # the largest net allowed has ten times the crossings of the small one
ACCURACY = 1e-3  # of the greatest sag
MOST_MEMORY = 2000  # MB

# VmHWM is the child's own peak; ru_maxrss would start from the size of its parent.
CHILD = """
import json, re, sys, time
import shellcli
warm, deck = json.load(sys.stdin)
shellcli.solve(warm)
start = time.perf_counter()
nodes = shellcli.solve(deck).summary["nodes"]
seconds = time.perf_counter() - start
peak = re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())
print(json.dumps([nodes, seconds, int(peak[1]) * 1024 / 1e6]))
"""


def deck(count, factor=1.0, **limits):
    dx, dy = 2 * A / (count + 1), 2 * B / (count + 1)
    return {
        "kind": "saddle-roof",
        "plan": {"shape": "ellipse", "span_x": 2 * A, "span_y": 2 * B},
        "carrying": {"count": count, "sag": SAG, "EA": KX * dy * factor, "prestress": HX * dy},
        "stretching": {"count": count, "rise": RISE, "EA": KY * dx},
        "loads": {"snow": [{"type": "plan", "value": SNOW, **limits}]},
    }


def ours(factor):
    return shellcli.solve(deck(COUNT, factor)).cases["snow"].summary["uz_min"]


def build(ops, heights, factor, *, quarter):
    """The prestressed net, or a quarter of it; returns the crossings. COUNT is even: no cable lies on an axis."""
    step = 2 / (COUNT + 1)
    cables = range(COUNT // 2 * quarter, COUNT)
    places = [(k + 1) * step - 1 for k in range(COUNT)]
    points = []

    def node(X, Y, z, held=None):
        points.append((A * X, B * Y, z))
        ops.node(len(points), *points[-1])
        if held:
            ops.fix(len(points), *held)
        return len(points)

    def anchor(X, Y):
        return node(X, Y, SAG * X**2 - RISE * Y**2, (1, 1, 1))

    crossings = {(i, j): node(places[i], places[j], heights[i, j]) for j in cables for i in cables if (i, j) in heights}
    ops.uniaxialMaterial("Elastic", 1, 1.0, 0.0, 1e-12)
    tag = 1
    for axis, EA, H in ((0, KX * B * step * factor, HX * B * step), (1, KY * A * step, HY * A * step)):
        order = -1 if axis else 1
        for k in cables:
            inner = [crossings[key] for n in cables if (key := (n, k)[::order]) in crossings]
            reach = math.sqrt(1 - places[k] ** 2)
            if quarter:  # the segment that a mirror plane cuts is level, and its middle slides in that plane
                origin = node(*(0.0, places[k])[::order], points[inner[0] - 1][2], (1 - axis, axis, 0))
            else:
                origin = anchor(*(-reach, places[k])[::order])
            for first, second in itertools.pairwise([origin, *inner, anchor(*(reach, places[k])[::order])]):
                start, end = points[first - 1], points[second - 1]
                N, tag = H * math.dist(start, end) / (end[axis] - start[axis]), tag + 1
                ops.uniaxialMaterial("InitStrainMaterial", tag, 1, N / (EA + N))
                ops.element("corotTruss", tag, first, second, EA + N, tag)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for crossing in crossings.values():
        ops.load(crossing, 0.0, 0.0, -SNOW * A * B * step**2)
    return crossings.values()


def peer(heights, factor, *, quarter, system, tolerance):
    """OpenSees's lowest uz. It is given the form, and asked for no forces or tables."""
    import openseespy.opensees as ops

    ops.wipe()
    ops.logFile(os.devnull, "-noEcho")
    ops.model("basic", "-ndm", 3, "-ndf", 3)
    crossings = build(ops, heights, factor, quarter=quarter)
    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system(system)
    ops.test("NormDispIncr", tolerance, 100)
    ops.algorithm("KrylovNewton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0, "OpenSees found no equilibrium"
    return min(ops.nodeDisp(crossing, 3) for crossing in crossings)


def form():
    """The height of each crossing, by its stretching and its carrying cable."""
    rows = shellcli.solve(deck(COUNT)).tables["shape"].rows
    named = {name: z for name, _, _, z in rows}
    pairs = itertools.product(range(COUNT), repeat=2)
    return {(i, j): named[name] for i, j in pairs if (name := f"c{j + 1}s{i + 1}") in named}


def races():
    """Of the peer's solvers, SparseSYM is the quickest on the quarter. Looser tolerances miss ACCURACY."""
    heights = form()
    exact = peer(heights, 1.0, quarter=True, system="SparseSYM", tolerance=1e-9)
    seconds, sag = timed(ours, 9)
    for model, settings in (
        ("quarter model", {"quarter": True, "system": "SparseSYM", "tolerance": 0.05}),
        ("whole net", {"quarter": False, "system": "Mumps", "tolerance": 0.1}),
    ):
        peer_seconds, peer_sag = timed(partial(peer, heights, **settings), 9 if settings["quarter"] else 3)
        errors = [abs(value / exact - 1) for value in (sag, peer_sag)]
        assert max(errors) <= ACCURACY, errors
        yield race(
            f"saddle net, {COUNT} × {COUNT} cables, sag to {100 * ACCURACY:g} %",
            seconds,
            peer_seconds,
            against=f"OpenSees, {model}, {settings['system']}, KrylovNewton",
            times_faster=2,
            note="errors {:.0e} and {:.0e} against the peer converged; ours includes form finding and tables".format(
                *errors
            ),
        )


def in_process(values):
    """The crossings, the seconds of `solve`, and the peak resident MB of a process of its own. Needs Linux."""
    text = json.dumps([deck(40), values])
    run = subprocess.run(
        [sys.executable, "-c", CHILD], input=text, stdout=subprocess.PIPE, text=True, check=True, cwd=ROOT
    )
    return json.loads(run.stdout)


def growth():
    (few, quick, little), (many, slow, much) = (in_process(deck(count)) for count in (SMALL, TENFOLD))
    task, against = f"saddle net of {many:,} crossings", f"ours with {few:,}"
    yield Line(f"{task}: time", slow, quick, against)
    yield Line(f"{task}: peak resident memory", much, little, against, unit="MB", note="of the whole process")
    nodes, seconds, memory = in_process(deck(200, x=[-10, A], y=[-5, B]))
    yield Line(
        "saddle net, 200 × 200 cables, load without symmetry: peak resident memory",
        memory,
        MOST_MEMORY,
        "the limit",
        "within 2 GB",
        memory <= MOST_MEMORY,
        "MB",
        f"{3 * nodes:,} unknowns, solved in {seconds:.1f} s",
    )


def lines() -> list[Line]:
    return [*races(), *growth()]
