"""What the printout and the report say of each theory."""

THEORIES = {
    "exact": "Linear bending theory of thin shells of revolution, solved for each harmonic round the ring by least "
    "energy on a mesh that is graded into the edge zones.",
    "membrane": "Membrane theory: the shell carries the load with no moments, and the rings take the thrusts. The "
    "bending at the joints is missing.",
    "geckeler": "The force method of the textbooks: the membrane state, with Geckeler's simple edge effect at each end "
    "of each curved segment.",
}
ASSUMPTIONS = (
    "The shell is thin and linear elastic, its displacements are small, and its joints are rigid. A ring is a thin "
    "beam with a rigid section, which does not shear. A bed is a layer of springs, and pulls as it pushes. Tendons are "
    "loads, after losses. Cracking and creep are not checked.",
    "Sources: J. L. Sanders (1959) for the strains; J. W. Geckeler (1926) for the edge effect; H. A. Janssen (1895) "
    "for a stored solid.",
    "Each case is screened for buckling: its membrane forces, without prestress or free strains, are set against the "
    "classical critical values of a perfect sphere, cylinder or plate, or of the whole as a column. A warning comes if "
    "the factor is below 5, or 10 in a sphere. That is rough; the key `buckling` gives the factor itself.",
)


def method(theory: str) -> tuple[str, ...]:
    return THEORIES[theory], *ASSUMPTIONS
