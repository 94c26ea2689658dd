"""What the printout and the report say of each theory."""

from shellcli.kinds._prism.output import method_text as shared
from shellcli.kinds.barrel.deck import Deck
from shellcli.kinds.barrel.model.roof import Roof
from shellcli.kinds.barrel.solver.cases import Solution
from shellcli.modal import buckling

ZONE = "the outer eighth of the half arc"
THEORIES = {
    "exact": "Theory exact: the thin-shell equations of Sanders (1959) and Koiter (1960), solved by a sine series "
    "along the span and exactly across it, with both edges of every bay interacting.",
    "shallow": "Theory shallow: Donnell's (1933) equations, whose changes of curvature come from the normal "
    "displacement alone, solved by a sine series along the span and exactly across it.",
    "semi-membrane": "Theory semi-membrane: Vlasov's (1949) equations, with no hoop or shear strain and with energy in "
    "Nx and Ms alone, solved by a sine series along the span and exactly across it. Mx is ν·Ms, and Mxs is 0.",
    "novozhilov": "Theory novozhilov: Sumbak's (1959) hand method. The membrane state is corrected by Schorer's (1936) "
    "edge effect, each edge on its own. Mx is ν·Ms, and Mxs is 0.",
    "membrane": "Theory membrane: the shell has no bending stiffness, and the answer is in closed form. A beam takes "
    "the edge forces by statics alone, and does not move as the shell's edge does.",
    "beam": "Theory beam: Lundgren's (1949) method. The whole section bends as one beam and keeps its shape; a strip "
    "across it, as an arch, gives Ns, Qs and Ms. The beams neither twist nor bend sideways. Mx is ν·Ms, and Mxs is 0.",
}


def method(deck: Deck, roof: Roof, solution: Solution) -> list[str]:
    theory, terms, plain = deck.theory, solution.terms, bool(deck.harmonics)
    trusts, on_cells = [results.stations.trust for results in solution.cases.values()], any(deck.beyond_series())
    corners = any(one.corners and (one.loading.prestress or not one.loading.strains) for one in trusts)
    paragraphs = [
        f"Theory exact: {shared.ON_CELLS}" if on_cells else THEORIES[theory],
        shared.LINEAR,
        buckling.how_screened(theory),
    ]
    if terms:
        summed = "summed as they are" if plain else "tapered, and doubled until the reported values settled"
        count = " to ".join(map(str, dict.fromkeys(terms)))
        paragraphs.append(
            f"The series has {count} terms, {summed}. convergence_error is the largest difference of a reported value "
            f"from {'the converged series' if plain else 'that with half the terms'}, as a share of the peak."
        )
    paragraphs += shared.of_cells(roof, solution, ZONE) if on_cells else ()
    paragraphs += [shared.BEAMS] * bool(roof.beams)
    if roof.ribs:
        paragraphs.append(
            "Ribs are lines that stretch and bend with the plate (after Tärno, 1984); their torsion and lateral "
            "bending are left out. The plate's peaks leave out the outer eighth of the half arc within a twelfth of "
            "the spacing of each rib. Shears and torques jump at a rib, and run straight from one face to the other."
        )
    if corners and not plain:
        paragraphs.append(shared.of_anchors(ZONE, also=", or at any corner in Sumbak's method"))
    if theory == "novozhilov" and not plain:
        paragraphs.append(
            "His series for the shears and the torque diverges at a diaphragm. Their values there are extrapolated "
            "from one, two and three twentieths of the span, and the first twentieth is left out of the peaks."
        )
    return paragraphs
