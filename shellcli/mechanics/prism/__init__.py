"""Any chain of plates and arcs between two diaphragms, by sine terms along the span.

`section` has the shell; `beams` and `ribs` have the members' stiffness, geometric stiffness and mass.
"""
