"""What the printout and the report say of the parts of a method that both kinds share."""

from collections.abc import Iterator

from shellcli.kinds._prism.model.roof import Roof
from shellcli.kinds._prism.solver.convergence import Solution

LINEAR = (
    "The roof is linear elastic and uncracked, and its deflections are small. The diaphragms are rigid in their "
    "plane and free out of it."
)
ON_CELLS = (
    "the thin-shell equations of Sanders (1959) and Koiter (1960), solved by Ritz's method on a grid of cells of high "
    "degree, which are graded toward the supports, the folds and the loads' limits."
)
BEAMS = "Beams are Euler-Bernoulli members with Saint-Venant torsion, tied rigidly to the shell's edge."


def of_cells(roof: Roof, solution: Solution, zone: str) -> Iterator[str]:
    """`zone` is the width of a singular zone, in words."""
    loadings = [results.stations.loading for results in solution.cases.values()]
    yield (
        "The degree was raised until the reported values settled. convergence_error is the largest difference of a "
        "reported value from that with a degree of two less, as a share of the peak."
    )
    if len(roof.spans) > 1:
        yield (
            "Shell and beams run through the inner diaphragms unbroken. Where one crosses an edge, a beam or a fold, "
            f"the shell's forces are singular, and are left out of the peaks over {zone} within a twentieth of the "
            "shorter span; only Nx is kept, at a beam or a fold. A beam's Vv and T there are their means over one "
            "thickness of the shell. These corners need a check of their own."
        )
    if roof.columns:
        yield "A column holds only the height of its beam's centroid, at one point."
    if any(loading.strains for loading in loadings):
        yield (
            "The diaphragms keep their size under temperature and shrinkage, and so pinch the shell. If they share a "
            f"strain, enter each part's less theirs. The peaks leave out {zone} within a twentieth of the span of each "
            "corner of an end diaphragm."
        )


def of_anchors(zone: str, *, also: str = "") -> str:
    return (
        f"The shell's shear has no finite value at a corner with an anchor{also}. Its peaks leave out {zone} within a "
        "twentieth of the span of such a corner. Anchor zones need a check of their own."
    )
