# A four-point sail. Force densities find its saddle shape, so the free nodes need only be drawn roughly.
# The table `cutting` gives the length to cut each segment to.
kind: cable-net
title: Shade sail with edge cables
nodes:                       # x, y, z
  A1: [0, 0, 3]
  A2: [0, 3, 3]
  A3: [0, 6, 3]
  A4: [0, 9, 6]
  B1: [3, 0, 3]
  B2: [3, 3, 3]
  B3: [3, 6, 3]
  B4: [3, 9, 3]
  C1: [6, 0, 3]
  C2: [6, 3, 3]
  C3: [6, 6, 3]
  C4: [6, 9, 3]
  D1: [9, 0, 6]
  D2: [9, 3, 3]
  D3: [9, 6, 3]
  D4: [9, 9, 3]
supports: {A1: pinned, A4: pinned, D1: pinned, D4: pinned}
cables:                      # force_density is force per length: stronger edges are straighter
  south: {nodes: [A1, B1, C1, D1], EA: 30000, force_density: 20}
  north: {nodes: [A4, B4, C4, D4], EA: 30000, force_density: 20}
  west: {nodes: [A1, A2, A3, A4], EA: 30000, force_density: 20}
  east: {nodes: [D1, D2, D3, D4], EA: 30000, force_density: 20}
  x2: {nodes: [A2, B2, C2, D2], EA: 8000, force_density: 5}
  x3: {nodes: [A3, B3, C3, D3], EA: 8000, force_density: 5}
  y2: {nodes: [B1, B2, B3, B4], EA: 8000, force_density: 5}
  y3: {nodes: [C1, C2, C3, C4], EA: 8000, force_density: 5}
loads:
  snow: [{type: point, nodes: [B2, B3, C2, C3], value: 4}]           # on each node, downward
  wind: [{type: point, nodes: [B2, B3, C2, C3], force: [1, 0, 3]}]   # along x, y and z
  cold: [{type: temperature, value: -30}]
combinations:
  winter: {snow: 1.5, cold: 0.6}                                     # solved whole; results are never added
probes:
  inner: {node: B2}
  corner: {node: A4}
