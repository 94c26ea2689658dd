"""Any chain of plates, arcs and posts on diaphragms. See docs/spans.md and docs/stability.md.

- `section` describes one. `beams` and `ribs` have its members' forms, for modes by sine terms along a simple span.
- `cells` covers it with elements of high degree. `stiffness`, `loads`, `statics` and `reactions` solve those under
  loads, and `cell_modes` for the modes that sine terms cannot give.
"""
