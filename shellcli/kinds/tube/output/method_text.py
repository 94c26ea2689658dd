"""What the printout and the report say of each theory."""

from shellcli.modal import buckling

THEORIES = {
    "exact": "Linear bending theory of thin shells, solved for each harmonic round the ring by least energy on a mesh "
    "that is graded into the edge zones.",
    "membrane": "Membrane theory: the wall carries the load with no moments, so the bending at held ends is missing.",
    "iteration": "Zveryaev's simple iteration for the main state of each harmonic, with a simple edge effect added at "
    "each end.",
    "semi-membrane": "Semi-membrane theory: the wall stretches lengthwise and bends round the ring, but neither shears "
    "nor stretches round it. The axisymmetric part is a membrane state, and the bending at held ends is missing.",
}
ASSUMPTIONS = (
    "The wall is thin and linear elastic, and its displacements are small. It has no end caps, so pressure on a lid or "
    "a floor is not in Nx or the reactions. Cracking and creep are not checked.",
    "Sources: J. L. Sanders (1959) for the strains; E. M. Zveryaev (2023), Reinforced Concrete Structures 4(4), 32-42, "
    "for the iteration, the semi-membrane equations and the states of the harmonics.",
)


def method(theory: str) -> tuple[str, ...]:
    return THEORIES[theory], *ASSUMPTIONS, buckling.how_screened(theory)
