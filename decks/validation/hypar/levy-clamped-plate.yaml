kind: hypar
title: "Levy's clamped square plate at large deflection; the cases are named for q a^4 / (E t^4)"
material: {E: 2.0e+8, nu: 0.316}
shell: {plan: [1, 1], thickness: 0.005}
edges: clamped
loads:
  q17: [{type: plan, value: 2.22375}]
  q95: [{type: plan, value: 11.875}]
  q402: [{type: plan, value: 50.25}]
probes:
  centre: {x: 0.5, y: 0.5}
expect:
  - {at: cases.q17.probes.centre.uz, value: -0.001182, rtol: 0.01, source: "CalculiX S8R, from meshes 16 and 24"}
  - {at: cases.q17.probes.centre.Nx, value: 4.694, rtol: 0.05, source: "CalculiX S8R, from meshes 16 and 24"}
  - {at: cases.q17.probes.centre.Ny, value: 4.694, rtol: 0.05, source: "CalculiX S8R, from meshes 16 and 24"}
  - {at: cases.q17.probes.centre.Mx, value: 0.04963, rtol: 0.05, source: "CalculiX S8R, from meshes 16 and 24"}
  - {at: cases.q17.probes.centre.My, value: 0.04963, rtol: 0.05, source: "CalculiX S8R, from meshes 16 and 24"}
  - {at: cases.q17.probes.centre.uz, value: -0.001185, rtol: 0.03, source: "Levy 1942: w/t = 0.237"}
  - {at: cases.q17.probes.centre.uz, value: -0.001181, rtol: 0.005, source: "Marguerre's equations, Ritz, degree 24"}
  - {at: cases.q95.probes.centre.uz, value: -0.00451, rtol: 0.01, source: "CalculiX S8R, from meshes 16 and 24"}
  - {at: cases.q95.probes.centre.Nx, value: 67.19, rtol: 0.05, source: "CalculiX S8R, from meshes 16 and 24"}
  - {at: cases.q95.probes.centre.Ny, value: 67.19, rtol: 0.05, source: "CalculiX S8R, from meshes 16 and 24"}
  - {at: cases.q95.probes.centre.Mx, value: 0.1697, rtol: 0.05, source: "CalculiX S8R, from meshes 16 and 24"}
  - {at: cases.q95.probes.centre.My, value: 0.1697, rtol: 0.05, source: "CalculiX S8R, from meshes 16 and 24"}
  - {at: cases.q95.probes.centre.uz, value: -0.00456, rtol: 0.03, source: "Levy 1942: w/t = 0.912"}
  - {at: cases.q95.probes.centre.uz, value: -0.004509, rtol: 0.005, source: "Marguerre's equations, Ritz, degree 24"}
  - {at: cases.q402.probes.centre.uz, value: -0.009274, rtol: 0.01, source: "CalculiX S8R, from meshes 16 and 24"}
  - {at: cases.q402.probes.centre.Nx, value: 279.0, rtol: 0.05, source: "CalculiX S8R, from meshes 16 and 24"}
  - {at: cases.q402.probes.centre.Ny, value: 279.0, rtol: 0.05, source: "CalculiX S8R, from meshes 16 and 24"}
  - {at: cases.q402.probes.centre.Mx, value: 0.2763, rtol: 0.05, source: "CalculiX S8R, from meshes 16 and 24"}
  - {at: cases.q402.probes.centre.My, value: 0.2763, rtol: 0.05, source: "CalculiX S8R, from meshes 16 and 24"}
  - {at: cases.q402.probes.centre.uz, value: -0.00951, rtol: 0.03, source: "Levy 1942: w/t = 1.902"}
  - {at: cases.q402.probes.centre.uz, value: -0.00928, rtol: 0.005, source: "Marguerre's equations, Ritz, degree 24"}
