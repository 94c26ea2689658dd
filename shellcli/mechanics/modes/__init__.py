"""Buckling and free vibration of a shell that is a line, swept along a span or round an axis. See docs/stability.md.

The engines `prism` and `revolution` describe such a shell, and this folder does the rest:

1. `shell` says what it needs to know of one, and of its stresses and its mass.
2. `strips` gives the shell's unknowns, which are line elements times the terms of a series, and its stiffness.
3. `forms` has the geometric stiffness and the mass.
4. `waves` says how short a mode's waves can be, and `refinement` refines until those are covered and the values settle.
5. `problems` puts these together, as `buckling` and `vibration`.
"""
