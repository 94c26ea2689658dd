# A concrete dome on a prestressed ring beam, which slides on its wall.
# The tendon balances the thrust of the dead load. Look for the ring's N, the moment Mx beside it, and the buckling factor.
kind: dome
title: Prestressed dome, 40 m span
material: {concrete: C35/45}
segments:
  - {type: sphere, span: 40, rise: 6, thickness: [140 mm, 90 mm]}   # a pair runs from the edge to the crown
rings:
  - {joint: 1, width: 0.6, depth: 0.5, offset: {horizontal: 0.2, vertical: 0.1}}
supports:
  - {joint: 1, type: sliding}
tendons:
  - {ring: 1, force: 1100}   # after losses
loads:
  dead:
    - {type: self_weight}
    - {type: surface, value: 0.3}
  tendons:
    - {type: prestress}
  snow:
    - {type: plan, value: 1.0}
  drift:
    - {type: plan, value: 1.5, sector: [-90, 90]}
combinations:
  service: {dead: 1, tendons: 1}
  uls: {dead: 1.35, tendons: 1, snow: 1.5}
  uls-drift: {dead: 1.35, tendons: 1, drift: 1.5}
probes:
  edge: {along: 0}
  crown: {along: 1}
  ring: {ring: 1}
  bearing: {support: 1}
buckling: {cases: [uls], knockdown: 0.1}
design:
  ultimate: [uls, uls-drift]
  quasi_permanent: [service]
  shell: {mesh: central}
  rings: [{axis_distance: 50 mm}]
