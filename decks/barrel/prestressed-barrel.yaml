# A roof like Sumbak's, as one would check it today: converged forces, combinations, and the beams' principal tension.
kind: barrel
title: Prestressed barrel roof
material: {E: 30 GPa, nu: 0.2, unit_weight: 25, tensile_strength: 2.9 MPa}
shell: {span: 25, radius: 9.333, half_angle: 40, thickness: 70 mm}
edge_beam: {width: 0.2, depth: 1.8}
tendons:  # in both beams; eccentricities are measured down from the centroid
  - {force: 650, eccentricity: {end: -0.3, mid: 0.75}}
  - {force: 350, eccentricity: 0.5}
loads:
  dead:
    - {type: self_weight}
    - {type: surface, value: 0.5}
  snow:
    - {type: plan, value: 1.2}
  drift:
    - {type: plan, value: 1.2, angle: [0, 40]}
  prestress:
    - {type: prestress}
combinations:
  snowed: {dead: 1, prestress: 1, snow: 1}
  drifted: {dead: 1, prestress: 1, drift: 1}
probes:
  beam: {x: 12.5, beam: 2}
