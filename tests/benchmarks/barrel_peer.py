"""Sumbak's roof under its dead load in OpenSeesPy: a quarter of it, as lean as we can make it."""

import math
import os

import openseespy.opensees as ops

from shellcli.mechanics.sections import rectangle


def edge_sag(deck, along, across, system="Mumps"):
    """uz of the shell's edge at mid-span, from `along` × `across` elements between a diaphragm and the two mirrors."""
    shell, beam, E, nu = deck["shell"], deck["edge_beam"], deck["material"]["E"], deck["material"]["nu"]
    surface, line = (load["value"] for load in deck["loads"]["dead"])
    radius, edge = shell["radius"], math.radians(shell["half_angle"])
    dx, dphi, section = shell["span"] / 2 / along, edge / across, rectangle(**beam)

    def tag(i, j):  # j = across + 1 is the beam's centroid
        return i * (across + 2) + j + 1

    ops.wipe()
    ops.logFile(os.devnull, "-noEcho")
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.section("ElasticMembranePlateSection", 1, E, nu, shell["thickness"], 0.0)
    ops.geomTransf("Linear", 1, 0.0, 0.0, 1.0)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    places = [(radius * math.sin(j * dphi), radius * math.cos(j * dphi)) for j in range(across + 1)]
    places.append((places[-1][0] + beam["width"] / 2, places[-1][1] - beam["depth"] / 2))
    weights = [surface * radius * dphi / (1 + (j in (0, across))) for j in range(across + 1)] + [line]
    for i in range(along + 1):
        for j, (place, weight) in enumerate(zip(places, weights, strict=True)):
            ops.node(tag(i, j), i * dx, *place)
            ops.load(tag(i, j), 0.0, 0.0, -weight * dx / (1 + (i in (0, along))), 0.0, 0.0, 0.0)
            end, middle, crown = i == 0, i == along, j == 0
            if (end or middle or crown) and j != across:
                ops.fix(tag(i, j), *map(int, (middle, end or crown, end, end or crown, middle, middle or crown)))
        ops.rigidLink("beam", tag(i, across + 1), tag(i, across))
    for i in range(along):
        for j in range(across):
            ops.element("ShellDKGQ", tag(i, j), tag(i, j), tag(i + 1, j), tag(i + 1, j + 1), tag(i, j + 1), 1)
        stiffness = section.A, E, E / (2 + 2 * nu), section.J, section.Iv, section.Ih
        ops.element("elasticBeamColumn", tag(i, across), tag(i, across + 1), tag(i + 1, across + 1), *stiffness, 1)
    ops.constraints("Transformation")
    ops.numberer("Plain")
    ops.system(system)
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    return ops.nodeDisp(tag(along, across), 3)
