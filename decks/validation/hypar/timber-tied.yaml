kind: hypar
title: "Boarded roof on four posts with a steel tie, boards along the diagonals"
material: {E1: 7.0e+6, E2: 4.0e+6, G: 7.0e+5, nu: 0.05, angle: 45, unit_weight: 5}
shell: {plan: [9, 9], thickness: 0.05, corners: [0, 1, 0, 1]}
edges: beam
edge_beam: {width: 0.16, depth: 0.4, E: 1.1e+7, G: 7.0e+5}
tie: {EA: 2.0e+5}
loads:
  dead: [{type: self_weight}, {type: surface, value: 0.2}]
  snow: [{type: plan, value: 1.0}]
  half_snow: [{type: plan, value: 1.0, x: [0, 4.5]}]
combinations:
  full: {dead: 1.35, snow: 1.5}
  drift: {dead: 1.0, half_snow: 1.5}
probes:
  centre: {x: 4.5, y: 4.5}
  quarter: {x: 2.25, y: 4.5}
  front: {beam: 1, x: 4.5}
  side: {beam: 4, y: 2.25}
expect:
  - {at: cases.full.probes.centre.uz, value: -0.1463, rtol: 0.025, source: "OpenSees ASDShellQ4, from meshes 16 and 32"}
  - {at: cases.full.probes.centre.Nxy, value: -49.67, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 16 and 32"}
  - {at: cases.full.probes.centre.Mx, value: 0.3403, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 16 and 32"}
  - {at: cases.full.probes.centre.My, value: 0.3403, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 16 and 32"}
  - {at: cases.full.probes.quarter.uz, value: -0.1249, rtol: 0.025, source: "OpenSees ASDShellQ4, from meshes 16 and 32"}
  - {at: cases.full.probes.quarter.Ny, value: 17.16, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 16 and 32"}
  - {at: cases.full.probes.quarter.Nxy, value: -28.1, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 16 and 32"}
  - {at: cases.full.probes.quarter.Mx, value: 0.7875, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 16 and 32"}
  - {at: cases.full.probes.quarter.My, value: 0.6533, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 16 and 32"}
  - {at: cases.full.probes.front.N, value: -155.9, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 16 and 32"}
  - {at: cases.full.probes.front.Mv, value: 38.95, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 16 and 32"}
  - {at: cases.full.probes.side.N, value: -133.7, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 16 and 32"}
  - {at: cases.full.probes.side.Mv, value: 31.65, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 16 and 32"}
  - {at: cases.full.summary.tie_force, value: 340.9, rtol: 0.02, source: "OpenSees ASDShellQ4, from meshes 16 and 32"}
  - {at: cases.full.probes.centre.uz, value: -0.1454, rtol: 0.005, source: "Marguerre's equations, Ritz, degree 24"}
  - {at: cases.drift.probes.centre.uz, value: -0.08488, rtol: 0.025, source: "OpenSees ASDShellQ4, from meshes 16 and 32"}
  - {at: cases.drift.probes.centre.Nxy, value: -30.63, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 16 and 32"}
  - {at: cases.drift.probes.quarter.uz, value: -0.1018, rtol: 0.025, source: "OpenSees ASDShellQ4, from meshes 16 and 32"}
  - {at: cases.drift.probes.quarter.Ny, value: 13.67, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 16 and 32"}
  - {at: cases.drift.probes.quarter.Nxy, value: -29.23, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 16 and 32"}
  - {at: cases.drift.probes.quarter.Mx, value: 0.8833, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 16 and 32"}
  - {at: cases.drift.probes.quarter.My, value: 0.6638, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 16 and 32"}
  - {at: cases.drift.probes.front.N, value: -125.4, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 16 and 32"}
  - {at: cases.drift.probes.front.Mv, value: 20.93, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 16 and 32"}
  - {at: cases.drift.probes.side.N, value: -86.1, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 16 and 32"}
  - {at: cases.drift.probes.side.Mv, value: 27.79, rtol: 0.05, source: "OpenSees ASDShellQ4, from meshes 16 and 32"}
  - {at: cases.drift.summary.tie_force, value: 198.6, rtol: 0.02, source: "OpenSees ASDShellQ4, from meshes 16 and 32"}
  - {at: cases.drift.probes.quarter.uz, value: -0.1014, rtol: 0.005, source: "Marguerre's equations, Ritz, degree 24"}
