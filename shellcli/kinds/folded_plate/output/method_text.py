"""What the printout and the report say of the method."""

from shellcli.kinds._prism.model.roof import Roof
from shellcli.kinds._prism.output import method_text as shared
from shellcli.kinds._prism.solver.convergence import Solution

ZONE = "a sixteenth of each part"
POSTS = (
    "Posts are pin-ended bars, smeared along the span. They carry no shear along it, and are not checked for buckling."
)
ESTIMATE = (
    "buckling_estimate sets the membrane forces, without prestress or strains, against the classical critical values "
    "of a perfect flat plate between two folds, or of a cylinder. It knows nothing of beams, posts or columns, or of "
    "a fold that gives way; the key `buckling` gives the factor itself."
)


def method(roof: Roof, solution: Solution) -> list[str]:
    anchors = any(results.stations.loading.prestress for results in solution.cases.values())
    return [
        f"Theory exact: {shared.ON_CELLS} A flat plate has plane stress with Kirchhoff's bending. Joints are rigid.",
        shared.LINEAR,
        ESTIMATE,
        *shared.of_cells(roof, solution, ZONE),
        *[shared.BEAMS] * bool(roof.beams),
        *[POSTS] * bool(roof.posts),
        *[shared.of_anchors(ZONE)] * anchors,
    ]
