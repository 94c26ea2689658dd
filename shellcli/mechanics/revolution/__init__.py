"""Any shell of revolution, by harmonics round its axis.

- The structure: `curves` make a `meridian`, which with its `joints` and beds is a `structure`.
- Statics: `statics` solves one `harmonic`, and `balance` finds its reactions. `series` sums the harmonics, `sectors`
  the endless ones of a load on part of the ring, and `peaks` seeks the extremes of the sum.
- `edge_effect` is the simple bending at an edge, on which the hand methods stand.
- `modes` and `ring_modes` hand the structure to `mechanics.modes`, for buckling and vibration.

z is the axis and r the distance from it. s runs along the meridian, whose direction is (a, c) = (dr/ds, dz/ds). u is
along it, v round the ring, and w along (c, −a). docs/dome.md prints the equations, under the numbers cited here.
"""
