"""What a result says of the way it was found."""

THEORIES = {
    "nonlinear": "Marguerre's equations with large deflections, solved by Ritz's method in Legendre polynomials. "
    "Each case is the stable state reached by raising its whole load from zero.",
    "linear": "Marguerre's equations with small deflections, solved by Ritz's method in Legendre polynomials.",
    "membrane": "the hand formulas for pure shear under the skin's mean load. "
    "They leave out bending, deflection, stability and the beams' weight.",
}
ASSUMPTIONS = (
    "The shell is thin, shallow, linear elastic and perfect in shape, and its loads stay vertical. Edge beams share "
    "the edge's movement and rotation and are rigidly joined; supports and the tie act at their centroid. Cracking, "
    "creep and imperfections, which lower the load at which a real shell loses stability, are left out."
)
SOURCES = (
    "Sources: Marguerre (1938) for the shallow-shell equations; Öiger and Rattasepp (1984), Proceedings of the "
    "Tallinn Polytechnic Institute 571, for timber hypars on elastic edge beams."
)


def method(theory: str) -> list[str]:
    return [f"Shallow shell, theory {theory}: {THEORIES[theory]}", ASSUMPTIONS, SOURCES]
