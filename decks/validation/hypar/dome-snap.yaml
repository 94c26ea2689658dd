kind: hypar
title: "Flat elliptic paraboloid on hinged edges, followed to its limit point"
max_factor: 2
material: {E: 8.0e+6, nu: 0.3}
shell: {plan: [6, 5], thickness: 0.03, rise: {x: 0.05, y: 0.04}}
edges: hinged
loads:
  snow: [{type: plan, value: 0.5}]
probes:
  centre: {x: 3, y: 2.5}
  quarter: {x: 1.5, y: 1.25}
expect:
  - {at: cases.snow.probes.centre.uz, value: -0.01193, rtol: 0.015, source: "CalculiX S8R, from meshes 12 and 24"}
  - {at: cases.snow.probes.centre.Nx, value: -28.13, rtol: 0.05, source: "CalculiX S8R, from meshes 12 and 24"}
  - {at: cases.snow.probes.centre.Ny, value: -28.48, rtol: 0.05, source: "CalculiX S8R, from meshes 12 and 24"}
  - {at: cases.snow.probes.centre.Mx, value: 0.065, rtol: 0.05, source: "CalculiX S8R, from meshes 12 and 24"}
  - {at: cases.snow.probes.centre.My, value: 0.09251, rtol: 0.05, source: "CalculiX S8R, from meshes 12 and 24"}
  - {at: cases.snow.probes.quarter.uz, value: -0.006877, rtol: 0.015, source: "CalculiX S8R, from meshes 12 and 24"}
  - {at: cases.snow.probes.quarter.Nx, value: -20.83, rtol: 0.05, source: "CalculiX S8R, from meshes 12 and 24"}
  - {at: cases.snow.probes.quarter.Ny, value: -22.5, rtol: 0.05, source: "CalculiX S8R, from meshes 12 and 24"}
  - {at: cases.snow.probes.quarter.Mx, value: 0.06613, rtol: 0.05, source: "CalculiX S8R, from meshes 12 and 24"}
  - {at: cases.snow.probes.quarter.My, value: 0.07498, rtol: 0.05, source: "CalculiX S8R, from meshes 12 and 24"}
  - {at: cases.snow.summary.limit_factor, value: 1.3, rtol: 0.02, source: "OpenSees ASDShellQ4, displacement control, from meshes 12 and 24"}
  - {at: cases.snow.probes.centre.uz, value: -0.01191, rtol: 0.005, source: "Marguerre's equations, Ritz, degree 24"}
