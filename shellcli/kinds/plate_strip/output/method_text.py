"""What the printout and the report say of the method."""


def method(theory: str, stretch_modulus: str) -> list[str]:
    how = {
        "exact": "the equations of cylindrical bending with a membrane force, solved exactly",
        "galerkin": "Kulbach's two cubics, for one symmetric and one antisymmetric sine term",
    }[theory]
    modulus = "E/(1 − nu²), in plane strain" if stretch_modulus == "plate" else "E, like a bar"
    return [
        f"Long plate between immovable hinges, theory {theory}: {how}. The plate stretches with {modulus}. "
        "Forces and moments are per unit length of plate.",
        "The plate is thin and linear elastic, its slopes are small, and its loads stay vertical. Its edges turn "
        "freely and do not move at all. Each result is the state reached by raising the whole load from zero: a stage "
        "has the loads of all the stages so far, and a combination is solved as one load. Yield is not checked.",
        "Sources: Kulbach (1984), Proceedings of the Tallinn Polytechnic Institute 571, who credits the cubic with an "
        "initial sag to Volmir (1956).",
    ]
