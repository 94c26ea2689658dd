# Model 1 of Öiger and Talvik (1984, table 1): a square of side 1768 mm, with 8 by 8 wires of 1.6 mm.
# What the paper does not give is marked "assumed". Nothing is fitted to the measured K.
kind: saddle-roof
title: Öiger and Talvik's model 1 (half prestress; partly assumed data)
plan: {shape: rhombus, span_x: 2.5, span_y: 2.5}
carrying: {count: 8, sag: 250 mm, EA: 402, prestress: 0.5}  # EA assumed: 200 GPa
stretching: {count: 8, rise: 250 mm, EA: 402, prestress: 0.5}  # EA assumed
contour: {E: 210 GPa, diameter: 48 mm, wall: 3 mm}  # E assumed
posts: none  # assumed
tie: {EA: 10000}  # assumed
loads:
  test: [{type: nodes, value: 80 N}]  # assumed: as on model 5
measured_K: {test: 1.6}
probes:
  centre: {x: 0, y: 0}
  middle: {contour: 45}
