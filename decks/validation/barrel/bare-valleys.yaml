# The beams stay uncracked, but the valleys' direct tension is 3.6 times tensile_strength, so this deck warns.
kind: barrel
title: Three bays with no valley beams
material: {E: 3.0e+7, nu: 0.2, unit_weight: 25, tensile_strength: 2900}
shell: {span: 24, radius: 8, half_angle: 40, thickness: 0.075}
bays: 3
edge_beam: {width: 0.25, depth: 1.6}
tendons: [{force: 900, eccentricity: {end: 0, mid: 0.5}}]
loads:
  service: [{type: self_weight}, {type: plan, value: 1}, {type: prestress}]
probes:
  valley: {x: 12, angle: 40}
expect:
  - {at: cases.service.probes.valley.Nx, value: 776.01, rtol: 0.002, source: "finite strips (Sanders), settled under refinement"}
