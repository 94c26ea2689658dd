kind: hypar
title: "Öiger and Rattasepp's timber model with its printed data and z = F x y / (a b); the supports are assumed"
material: {E: 5.6e+6, nu: 0.4}
shell: {plan: [2.4, 2.4], thickness: 0.0072, corners: [0, 0.24, 0, 0.24]}
edges: beam
edge_beam: {width: 0.04, depth: 0.082, E: 1.0e+7, propped: true}
supports: {low: buttress, high: post}
loads:
  test: [{type: plan, value: 2.5}]
combinations:
  maximum: {test: 1.6}
probes:
  centre: {x: 1.2, y: 1.2}
  low: {x: 0.6, y: 0.6}
  high: {x: 1.8, y: 0.6}
  beam: {beam: 1, x: 1.2}
expect:
  - {at: cases.test.probes.centre.uz, value: -0.02337, rtol: 0.025, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.test.probes.centre.Nxy, value: -14.37, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.test.probes.low.uz, value: -0.01675, rtol: 0.025, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.test.probes.low.Nxy, value: -12.63, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.test.probes.low.Mx, value: 0.03038, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.test.probes.low.My, value: 0.03042, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.test.probes.high.uz, value: -0.01659, rtol: 0.025, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.test.probes.high.Nx, value: 5.448, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.test.probes.high.Ny, value: 5.52, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.test.probes.high.Nxy, value: -14.34, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.test.probes.high.Mx, value: 0.01487, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.test.probes.high.My, value: 0.01486, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.test.probes.beam.N, value: -12.64, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.test.summary.thrust, value: 42.96, rtol: 0.02, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.test.probes.centre.uz, value: -0.02301, rtol: 0.005, source: "Marguerre's equations, Ritz, degree 24"}
  - {at: cases.maximum.probes.centre.uz, value: -0.03652, rtol: 0.025, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.maximum.probes.centre.Nxy, value: -21.2, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.maximum.probes.low.uz, value: -0.0284, rtol: 0.025, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.maximum.probes.low.Nxy, value: -18.43, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.maximum.probes.low.Mx, value: 0.04641, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.maximum.probes.low.My, value: 0.04645, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.maximum.probes.high.uz, value: -0.02635, rtol: 0.025, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.maximum.probes.high.Nx, value: 11.07, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.maximum.probes.high.Ny, value: 11.19, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.maximum.probes.high.Nxy, value: -24.22, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.maximum.probes.high.Mx, value: 0.02231, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.maximum.probes.high.My, value: 0.02229, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.maximum.probes.beam.N, value: -21.89, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.maximum.summary.thrust, value: 64.89, rtol: 0.02, source: "OpenSees ASDShellQ4, from meshes 20 and 40"}
  - {at: cases.maximum.probes.centre.uz, value: -0.03601, rtol: 0.005, source: "Marguerre's equations, Ritz, degree 24"}
