# A steel wall under the plant that stands on it, and a partial vacuum. `steel` reduces the perfect shell's factor for
# imperfections and yielding, after EN 1993-1-6: a guide, not a code check.
kind: tube
title: Steel stack under plant and vacuum
material: {E: 210 GPa, nu: 0.3, unit_weight: 78.5}
shell: {length: 10, radius: 2, thickness: [10 mm, 8 mm]}
ends: [clamped, diaphragm]
loads:
  dead: [{type: self_weight}, {type: axial, value: 60}]   # kN for each metre of the top rim
  vacuum: [{type: pressure, value: 5}]
combinations:
  standing: {dead: 1.35}
  running: {dead: 1.35, vacuum: 1.5}
buckling: {steel: {yield_strength: 235 MPa, quality: B}}
vibration: {modes: 4, mass: {dead: 1}}
