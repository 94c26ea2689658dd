"""What a result says of the way it was found."""

DISCRETE = (
    "Every cable of the net, as straight elastic segments with large displacements and no compression. A plan load "
    "acts on each crossing's cell, and the rest of it on the nearest node of the contour, unless it says `rim: false`. "
    "The contour has weight only under a `self_weight` load.",
    "The form is found by force densities (Schek, 1974), which are kept while a flexible contour deforms. The tie and "
    "the battens are then fitted without stress. Each case is solved whole from that state, by Newton's method, and "
    "its balance and stability are checked. Loads keep their size and direction.",
    "Cables are weightless and clamped where they cross. A flexible contour is a chain of corotational Euler-Bernoulli "
    "beams, held in ux, uz and ry at the low corners and in uy at the high ones. Posts are rigid, and take tension "
    "too. Battens do not buckle. No strength is checked. xi and K are those of Öiger and Talvik (1984).",
)


def continuum(theory: str) -> list[str]:
    return [
        f"Kulbach's shallow continuum{', without its nonlinear terms' * (theory == 'linear')}, by Galerkin's method. "
        "Its series has the same deflection all round each ellipse, and the net does not: it can underrate a "
        "deflection by over 10 %. Use it as a check, and theory discrete for design.",
        "The cables are smeared into a membrane without shear on the paraboloid, in a rigid ellipse. Hx is constant "
        "along each carrying cable and Hy along each stretching one, and neither goes slack. The deflection is "
        "w = Σ w_j φ^j, with φ = 1 − (x/a)² − (y/b)² (Kulbach, 1965). The whole ellipse is loaded.",
        "`convergence_error` is the largest gap in w or H to the limit of the series, not to the true net. "
        "`equilibrium_error` is the vertical imbalance, weighted with each term.",
    ]
