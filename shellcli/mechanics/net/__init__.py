"""Large displacements of cables, bars and beams, with whole arrays and sparse matrices.

A structure of straight members is a `model.Net`; `statics.prestress` and `statics.load` solve it. Any other structure
states its energy as `energy.Term`s, of which `axial.Springs` is one, and calls `minimise.minimise`.
"""
