# Three bays, with prestressed valley beams, snow drifted into one valley, and a hoist on an edge beam.
kind: barrel
title: Multi-wave roof
material: {E: 32 GPa, nu: 0.2, unit_weight: 25}
shell: {span: 18, chord: 9, rise: 1.45, thickness: 75 mm}
bays: 3
edge_beam: {width: 0.2, depth: 1.2}
valley_beam: {width: 0.4, depth: 0.8}
tendons:
  - {force: 600, eccentricity: {end: 0, mid: 0.3}, beams: [2, 3]}
loads:
  dead:
    - {type: self_weight}
    - {type: prestress}
  drift:
    - {type: plan, value: 1.5, angle: [10, 35], bays: [1]}
    - {type: plan, value: 1.5, angle: [-35, -10], bays: [2]}
  hoist:
    - {type: point, value: 20, beam: 4, x: 6}
combinations:
  service: {dead: 1, drift: 1, hoist: 1}
