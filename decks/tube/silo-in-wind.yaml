# An empty steel silo whose roof keeps the top round. The wind ovals the wall, so the pull on the anchors
# (Nx at the base) is many times that of beam theory. Try --set ends.1=free, and `shellcli compare`.
kind: tube
title: Empty steel silo in wind
material: {E: 210 GPa, nu: 0.3, unit_weight: 78.5}
shell: {length: 14, radius: 5, thickness: [12 mm, 8 mm]}
ends: [hinged, diaphragm]
loads:
  dead:
    - {type: self_weight}
  wind:   # inward pressure: value × (c0 + c1 cos θ + c2 cos 2θ + ...); take the coefficients from your code
    - {type: wind, value: [0.7, 1.0], coefficients: [-0.39, 0.34, 0.53, 0.47, 0.17, -0.07, -0.05]}
combinations:
  uplift: {dead: 0.9, wind: 1.5}
probes:
  windward_base: {z: 0, angle: 0}
