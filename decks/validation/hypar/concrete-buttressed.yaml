kind: hypar
title: "Concrete hypar 18 x 15 m on two buttresses and two posts, downstand beams"
material: {E: 3.0e+7, nu: 0.2, unit_weight: 25}
shell: {plan: [18, 15], thickness: 0.08, corners: [0, 2.2, 0, 2.2]}
edges: beam
edge_beam: {width: 0.3, depth: 0.6, offset: 0.26}
supports: {low: buttress, high: post}
loads:
  dead: [{type: self_weight}, {type: surface, value: 0.3}]
  snow: [{type: plan, value: 1.0}]
  half_snow: [{type: plan, value: 1.0, y: [0, 7.5]}]
combinations:
  service: {dead: 1.0, snow: 1.0}
  drift: {dead: 1.0, half_snow: 1.5}
probes:
  centre: {x: 9, y: 7.5}
  quarter: {x: 9, y: 3.75}
  front: {beam: 1, x: 9}
  side: {beam: 2, y: 11.25}
expect:
  - {at: cases.service.probes.centre.uz, value: -0.01689, rtol: 0.035, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.service.probes.centre.Nxy, value: -104.7, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.service.probes.centre.Mx, value: 0.5883, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.service.probes.centre.My, value: 0.4018, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.service.probes.centre.Mxy, value: 0.2206, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.service.probes.quarter.uz, value: -0.01505, rtol: 0.035, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.service.probes.quarter.Nx, value: -74.47, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.service.probes.quarter.Nxy, value: -98.71, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.service.probes.quarter.Mx, value: 0.7026, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.service.probes.quarter.My, value: 0.6572, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.service.probes.front.uz, value: -0.009203, rtol: 0.035, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.service.probes.front.Mv, value: 57.32, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.service.probes.side.N, value: -532.1, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.service.probes.side.Mv, value: -37.45, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.service.summary.thrust, value: 2245.0, rtol: 0.02, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.service.probes.centre.uz, value: -0.01644, rtol: 0.005, source: "Marguerre's equations, Ritz, degree 24"}
  - {at: cases.drift.probes.centre.uz, value: -0.01543, rtol: 0.035, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.drift.probes.centre.Nxy, value: -96.02, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.drift.probes.quarter.uz, value: -0.025, rtol: 0.035, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.drift.probes.quarter.Nx, value: -66.81, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.drift.probes.quarter.Nxy, value: -114.7, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.drift.probes.quarter.Mx, value: 0.8334, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.drift.probes.quarter.My, value: 2.004, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.drift.probes.front.uz, value: -0.01826, rtol: 0.035, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.drift.probes.front.Mv, value: 96.51, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.drift.probes.side.N, value: -531.8, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.drift.probes.side.Mv, value: -71.2, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.drift.summary.thrust, value: 2091.0, rtol: 0.02, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.drift.probes.quarter.uz, value: -0.02455, rtol: 0.005, source: "Marguerre's equations, Ritz, degree 24"}
