# Model 5 of Öiger and Talvik (1984, table 1): a slender contour on corner posts, with timber battens of 35 by 4 mm.
# What the paper does not give is marked "assumed". Nothing is fitted to the measured K.
# Two printed figures do not follow from the others: xi = 40, and this sag and rise with these prestresses.
kind: saddle-roof
title: Öiger and Talvik's model 5 (posts and battens; partly assumed data)
plan: {shape: rhombus, span_x: 2.5, span_y: 2.5}
carrying: {count: 8, sag: 300 mm, EA: 402, prestress: 0.3}  # EA assumed: 200 GPa
stretching: {count: 8, rise: 180 mm, EA: 402, prestress: 0.45}  # EA assumed
contour: {E: 210 GPa, diameter: 33.5 mm, wall: 3.2 mm}  # E assumed
posts: corners  # assumed: the paper's vertical ties at the high corners, taken as rigid
tie: {EA: 10000}  # assumed
battens: {EA: 1400, directions: 1}  # assumed: 10 GPa, and one direction for the paper's triangular cells
loads:
  test: [{type: nodes, value: 80 N}]
measured_K: {test: 0.98}
probes:
  centre: {x: 0, y: 0}
  middle: {contour: 45}
