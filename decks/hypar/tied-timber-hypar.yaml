# A boarded hyperbolic paraboloid on four posts. A steel tie between the low corners takes the thrust.
kind: hypar
title: Timber hypar 9 x 9 m with a tie
material: {E1: 7 GPa, E2: 4 GPa, G: 0.7 GPa, nu: 0.05, angle: 45, unit_weight: 5}  # boards along the diagonals
shell:
  plan: [9, 9]
  thickness: 50 mm
  corners: [0, 1.6, 0, 1.6]      # heights, counter-clockwise from (0, 0)
edges: beam
edge_beam: {width: 160 mm, depth: 400 mm, E: 11 GPa, G: 0.7 GPa}
tie: {EA: 200 MN}
loads:
  dead: [{type: self_weight}, {type: surface, value: 0.2}]
  half_snow: [{type: plan, value: 1.0, x: [0, 4.5]}]
combinations:
  drift: {dead: 1.35, half_snow: 1.5}   # solved as one load, since the roof is nonlinear
probes:
  centre: {x: 4.5, y: 4.5}
  front: {beam: 1, x: 4.5}
