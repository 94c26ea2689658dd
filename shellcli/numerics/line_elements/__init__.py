"""Elements of high degree along a line, for whatever is one-dimensional once a harmonic is split off.

The steps are apart, so that statics, buckling and vibration can share all but the last:

1. `mesh` grades the nodes toward the places where the answer changes fast.
2. `shapes` gives the shape functions and their derivatives. A theory forms its strains from them.
3. `assembly` integrates a stiffness, a geometric stiffness or a mass, and joins the elements' matrices.
4. `solving` finds the answer to a load.

`series` joins the matrices of many harmonics, where a geometric stiffness or a mass couples them.
`piecewise` has the same shape functions for a grid of cells, whose sides are the elements of two lines.
"""
