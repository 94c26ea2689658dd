# A hyperbolic cooling tower with a stiffening ring at its top.
# Look for the uplift Nx on the windward meridian, the reactions round the foot, and the lowest frequency.
kind: dome
title: Cooling tower, 100 m high
material: {E: 30 GPa, nu: 0.2, unit_weight: 25}
segments:
  - {type: hyperboloid, radius: [42, 27], height: 100, throat: 25.5, thickness: [0.24, 0.18]}
rings:
  - {joint: 2, width: 1.0, depth: 0.3, offset: {horizontal: -0.4}}
supports:
  - {joint: 1, type: hinged}
loads:
  dead:
    - {type: self_weight}
  wind:   # the pressure rises with the height; its coefficients are those of cos nθ, from n = 0
    - {type: wind, value: [0.9, 1.4], coefficients: [-0.26, 0.33, 0.60, 0.47, 0.06, -0.12, -0.03, 0.04]}
combinations:
  uplift: {dead: 1.0, wind: 1.5}
  down: {dead: 1.35, wind: 1.5}
probes:
  foot: {z: 0}
  flank: {z: 40, angle: 70}
  top: {ring: 1}
vibration: {modes: 3}
