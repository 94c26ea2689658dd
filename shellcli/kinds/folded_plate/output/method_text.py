"""What the printout and the report say of the method."""

from shellcli.kinds._prism.model.roof import Roof
from shellcli.kinds._prism.output import method_text as shared
from shellcli.kinds._prism.solver.convergence import Solution
from shellcli.modal import buckling

ZONE = "a sixteenth of each part"
POSTS = (
    "Posts are pin-ended bars, smeared along the span. They carry no shear along it, and are not checked for buckling."
)
ESTIMATE = (
    "buckling_estimate takes the forces of the hardest-working sections, without prestress or strains, as constant "
    "along the span, and sets the mean shear against a perfect plate's. It knows nothing of columns, or of the beams' "
    "moments; the key `buckling` gives the factor itself."
)


def method(roof: Roof, solution: Solution) -> list[str]:
    anchors = any(results.stations.loading.prestress for results in solution.cases.values())
    return [
        f"Theory exact: {shared.ON_CELLS} A flat plate has plane stress with Kirchhoff's bending. Joints are rigid.",
        shared.LINEAR,
        buckling.ESTIMATE if roof.is_vault else ESTIMATE,
        *shared.of_cells(roof, solution, ZONE),
        *[shared.BEAMS] * bool(roof.beams),
        *[POSTS] * bool(roof.posts),
        *[shared.of_anchors(ZONE)] * anchors,
    ]
