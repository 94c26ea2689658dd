"""Natural frequencies, on the polynomials and the tangent stiffness of statics."""
