"""A roof in OpenSeesPy, by the exported script's own steps: whole, or the half before a mirror at mid-span."""

import openseespy.opensees as ops

from shellcli.kinds._prism.output import opensees_script as script
from shellcli.kinds._prism.output.opensees_parts.probes import probe_results
from shellcli.kinds._prism.output.opensees_parts.structure import ON_DIAPHRAGM, Structure

ON_MIRROR = (1, 0, 0, 0, 1, 1)


def whole(model):
    """The results of each case, from one factorisation."""
    return script.main(model)["cases"]


class Half(Structure):
    """Of one span with no beams, walls or columns."""

    def add_supports(self):
        self.slides = []
        for row, movements in ((0, ON_DIAPHRAGM), (-1, ON_MIRROR)):
            for node in [nodes[row] for nodes in self.centroids] + self.inner_nodes(row):
                ops.fix(node, *movements)


def half(model):
    """The same, under loads that are symmetric about mid-span. The mesh's count along x is then that of the half."""
    middle = model["diaphragms"][-1] / 2
    script.begin(model)
    roof, cases = Half(model | {"diaphragms": [0.0, middle]}), {}
    script.choose_linear(roof.model["system"], rigid_links=any(len(nodes[0]) > 1 for nodes in roof.tied))
    for name, case in model["cases"].items():
        script.solve_case(roof, name)
        found = cases[name] = script.case_results(roof, name)
        rows = found["tables"]["reactions"]["rows"]
        rows[1][1:] = rows[0][1:]
        for key, probe in model["probes"].items():
            if probe["x"] == middle:  # as in the whole roof, its forces are those at the nearest elements' centres
                beside = probe_results(roof, probe | {"x": (roof.x[-2] + middle) / 2}, case["strains"])
                found["probes"][key] |= {force: beside[force] for force in ("Nx", "Ns", "Mx", "Ms")}
    return cases
