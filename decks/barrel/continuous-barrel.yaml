# Two spans over a middle diaphragm, with tendons that rise over it. The shell shrinks more than its diaphragms do.
kind: barrel
title: Continuous barrel
material: {E: 33 GPa, nu: 0.2, unit_weight: 25}
shell: {span: [26, 22], radius: 9, half_angle: 38, thickness: 80 mm}
edge_beam: {width: 0.25, depth: 1.4}
tendons:
  - {force: 750, eccentricity: {end: 0, mid: [0.55, 0.4], support: -0.5}}
loads:
  dead: [{type: self_weight}, {type: prestress}]
  snow_1: [{type: plan, value: 1.2, x: [0, 26]}]
  snow_2: [{type: plan, value: 1.2, x: [26, 48]}]
  drying: [{type: shrinkage, value: 5.0e-5, on: shell}]
combinations:
  sagging: {dead: 1, snow_1: 1}
  hogging: {dead: 1, snow_1: 1, snow_2: 1, drying: 1}
probes:
  crown: {x: 11, angle: 0}
  over: {x: 26, angle: 0}
  beam: {x: 26, beam: 1}
