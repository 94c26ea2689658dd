kind: hypar
title: "Clamped square hypar, linear"
units: {length: cm, force: kgf}
theory: linear
material: {E: 28500, nu: 0.4}
shell: {plan: [100, 100], thickness: 0.8, corners: [10, -10, 10, -10]}
edges: clamped
loads:
  uniform: [{type: plan, value: 0.01}]
  half: [{type: plan, value: 0.01, x: [0, 50]}]
probes:
  centre: {x: 50, y: 50}
  quarter: {x: 25, y: 50}
  edge: {x: 0, y: 50}
expect:
  - {at: cases.uniform.probes.centre.uz, value: -0.02497, rtol: 0.04, source: "OpenSees ASDShellQ4, from meshes 48 and 96"}
  - {at: cases.uniform.probes.centre.Nxy, value: 1.417, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 48 and 96"}
  - {at: cases.uniform.probes.quarter.uz, value: -0.02431, rtol: 0.04, source: "OpenSees ASDShellQ4, from meshes 48 and 96"}
  - {at: cases.uniform.probes.quarter.Nxy, value: 1.198, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 48 and 96"}
  - {at: cases.uniform.probes.edge.Nxy, value: 0.7556, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 48 and 96"}
  - {at: cases.uniform.probes.edge.Mx, value: -0.4292, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 48 and 96"}
  - {at: cases.uniform.probes.edge.My, value: -0.1719, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 48 and 96"}
  - {at: cases.uniform.probes.centre.uz, value: -0.02418, rtol: 0.005, source: "Marguerre's equations, Ritz, degree 24"}
  - {at: cases.half.probes.centre.uz, value: -0.01248, rtol: 0.04, source: "OpenSees ASDShellQ4, from meshes 48 and 96"}
  - {at: cases.half.probes.centre.Nxy, value: 0.7087, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 48 and 96"}
  - {at: cases.half.probes.quarter.uz, value: -0.03035, rtol: 0.04, source: "OpenSees ASDShellQ4, from meshes 48 and 96"}
  - {at: cases.half.probes.quarter.Nxy, value: 1.223, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 48 and 96"}
  - {at: cases.half.probes.quarter.Mx, value: 0.1525, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 48 and 96"}
  - {at: cases.half.probes.edge.Nxy, value: 0.8821, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 48 and 96"}
  - {at: cases.half.probes.edge.Mx, value: -0.4423, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 48 and 96"}
  - {at: cases.half.probes.edge.My, value: -0.1772, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 48 and 96"}
  - {at: cases.half.probes.quarter.uz, value: -0.03007, rtol: 0.005, source: "Marguerre's equations, Ritz, degree 24"}
