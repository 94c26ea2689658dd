# A rhombic hall in a steel tube. Braces in the walls take the thrust of the low corners, in place of a tie.
kind: saddle-roof
title: Rhombic hall with wall braces and battens
plan: {shape: rhombus, span_x: 36, span_y: 30}  # the diagonals
carrying: {count: 9, sag: 3.3, EA: 70 MN, prestress: 70}
stretching: {count: 9, rise: 2.7, EA: 45 MN}
contour: {E: 210 GPa, diameter: 813 mm, wall: 20 mm}
posts: corners
braces: {EA: 400 MN, prestress: 100, depth: 3}
battens: {EA: 8 MN, directions: 2}
loads:
  snow: [{type: plan, value: 0.9}]
  drift: [{type: plan, value: 0.9, x: [0, 18]}]
probes:
  centre: {x: 0, y: 0}
  middle: {contour: 45}
