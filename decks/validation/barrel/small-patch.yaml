# About 10 kN hung from a 0.3 m square of the shell. Both moments peak under its middle.
kind: barrel
title: A load on a small patch
material: {E: 3.0e+7, nu: 0.2, unit_weight: 25}
shell: {span: 24, radius: 8, half_angle: 40, thickness: 0.075}
edge_beam: {width: 0.2, depth: 1.5}
loads:
  hanger: [{type: surface, value: 110, x: [9.85, 10.15], angle: [17.5, 19.6]}]
probes:
  middle: {x: 10, angle: 18.55}
expect:
  - {at: cases.hanger.probes.middle.Ms, value: 2.088, rtol: 0.002, source: "finite strips (Sanders), settled under refinement"}
  - {at: cases.hanger.summary.Ms_max, value: 2.088, rtol: 0.005, source: "finite strips (Sanders), settled under refinement"}
  - {at: cases.hanger.summary.Mx_peak, value: 1.63, rtol: 0.005, source: "finite strips (Sanders), settled under refinement"}
  - {at: cases.hanger.summary.x_Mx_peak, value: 10, rtol: 0.003, source: "finite strips (Sanders), settled under refinement"}
