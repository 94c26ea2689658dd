# Too little prestress for its loads, on too coarse a mesh: the warnings name the slack threads, and a finer mesh.
kind: tent
title: Market canopy of a fabric with constant moduli
span: 8
height: 2.4
divisions: 8
fabric:
  compensation: {warp: 2 %, weft: 0.5 %}
  moduli: [[1, 800, 500]]  # one row, so its ratio does not matter
carrying: {EA: 12 MN, prestress: 15}
stabilising: {EA: 12 MN, prestress: 12}
loads:
  dead: [{type: plan, value: 0.02}]
  snow: [{type: plan, value: 0.8}]
  wind: [{type: plan, value: -0.6}]
combinations:  # each is solved as one load, from the prestressed state
  winter: {dead: 1.35, snow: 1.5}
  storm: {dead: 1.0, wind: 1.5}
