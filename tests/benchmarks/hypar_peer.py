"""A quarter of Öiger and Rattasepp's model in OpenSeesPy: the wedge between its diagonals, which are mirror planes.

X runs from the centre to a low corner and Y to a high one. The mesh is that of the whole square, so the elements that
a diagonal cuts are triangles. Unlike the whole roof, the wedge cannot buckle unsymmetrically.
"""

import math
from itertools import pairwise

import openseespy.opensees as ops


def centre_sag(model):
    """`model` is that of the exported script, for a square roof with propped beams and two low buttresses."""
    (count, _), (side, _), high = model["mesh"], model["plan"], max(model["corners"])
    skin, beam, reach = model["skin"], model["beam"], side / math.sqrt(2)
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.section("ElasticMembranePlateSection", 1, skin["E1"], skin["nu"], model["thickness"], 0.0)
    places = [(i, j) for i in range(count + 1) for j in range(i % 2, count + 1 - i, 2)]
    tags = {place: tag for tag, place in enumerate(places, 1)}
    for (i, j), tag in tags.items():
        ops.node(tag, reach * i / count, reach * j / count, high / 2 * (j * j - i * i) / count**2)
        held = {0, 4, 5} if i == 0 else set()
        held |= {1, 3, 5} if j == 0 else set()
        held |= {2} if i + j == count else set()
        held |= {0} if i == count else set()
        if held:
            ops.fix(tag, *(int(direction in held) for direction in range(6)))

    areas = dict.fromkeys(tags.values(), 0.0)
    centres = [(i, j) for i in range(count) for j in range(1 - i % 2, count - i, 2)]
    for tag, (i, j) in enumerate(centres, 1):
        nodes = [tags[place] for place in ((i - 1, j), (i, j - 1), (i + 1, j), (i, j + 1)) if place in tags]
        ops.element("ASDShellQ4" if len(nodes) == 4 else "ASDShellT3", tag, *nodes, 1, "-corotational")
        for node in nodes:
            areas[node] += (side / count) ** 2 / (4 if len(nodes) == 4 else 6)
    ops.geomTransf("Corotational", 1, 0.0, 0.0, 1.0)
    section = beam["EA"], 1.0, 1.0, beam["GJ"], beam["EIv"], beam["EIh"]
    for tag, ends in enumerate(pairwise(tags[i, count - i] for i in range(count + 1)), len(centres) + 1):
        ops.element("elasticBeamColumn", tag, *ends, *section, 1)

    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for node, area in areas.items():
        ops.load(node, 0.0, 0.0, -model["cases"]["test"]["patches"][0]["value"] * area, 0.0, 0.0, 0.0)
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system(model["system"])
    ops.test("NormDispIncr", model["tolerance"], 60)
    ops.algorithm("KrylovNewton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    return ops.nodeDisp(tags[0, 0], 3)
