# A flat beam bends mostly sideways: at a bottom corner, N/A + Mv/Wv + Mh/Wh = 1,093 + 3,246 + 6,348 kN/m2.
kind: barrel
title: Flat edge beams
material: {E: 3.0e+7, nu: 0.2, unit_weight: 25}
shell: {span: 12, radius: 10, half_angle: 35, thickness: 0.08}
edge_beam: {width: 0.9, depth: 0.2}
loads:
  service: [{type: self_weight}, {type: plan, value: 1}]
probes:
  beam: {x: 6, beam: 1}
expect:
  - {at: cases.service.probes.beam.N, value: 196.81, rtol: 0.002, source: "finite strips (Sanders), settled under refinement"}
  - {at: cases.service.probes.beam.Mv, value: 19.474, rtol: 0.002, source: "finite strips (Sanders), settled under refinement"}
  - {at: cases.service.probes.beam.Mh, value: 171.39, rtol: 0.002, source: "finite strips (Sanders), settled under refinement"}
  - {at: cases.service.summary.stress_corner_max, value: 10687, rtol: 0.005, source: "from those forces, by hand"}
