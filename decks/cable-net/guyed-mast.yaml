# A steel tube, fixed at its foot and held by three prestressed guys.
# Each segment of a beam is one element: four or more between restraints let it bow and buckle.
kind: cable-net
title: Guyed mast of 16 m
nodes:
  foot: [0, 0, 0]
  M1: [0, 0, 2]
  M2: [0, 0, 4]
  M3: [0, 0, 6]
  M4: [0, 0, 8]
  M5: [0, 0, 10]
  collar: [0, 0, 12]
  M6: [0, 0, 14]
  top: [0, 0, 16]
  A: [0, 9, 0]
  B: [-7.794, -4.5, 0]
  C: [7.794, -4.5, 0]
supports: {foot: fixed, A: pinned, B: pinned, C: pinned}
beams:
  mast: {nodes: [foot, M1, M2, M3, M4, M5, collar, M6, top], E: 210 GPa, diameter: 219 mm, wall: 8 mm}
cables:                      # force_density 2 on 15 m gives each guy 30 kN after the mast has shortened
  a: {nodes: [collar, A], EA: 15000, force_density: 2}
  b: {nodes: [collar, B], EA: 15000, force_density: 2}
  c: {nodes: [collar, C], EA: 15000, force_density: 2}
initial_loads:               # on during prestressing, and in every case
  - {type: point, nodes: [top], value: 5}
loads:
  wind:
    - {type: point, nodes: [M1, M2, M3, M4, M5, collar, M6], force: [0.6, 0, 0]}
    - {type: point, nodes: [top], force: [4, 1, 0]}
probes:
  head: {node: top}
  guy: {member: b}
