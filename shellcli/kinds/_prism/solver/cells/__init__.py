"""A roof solved on a grid of cells: its meshes, their refinement, and the answers read from them."""
