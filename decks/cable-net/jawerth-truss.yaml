# A plane cable truss: a carrying cable above, a stabilising cable below, and hangers between them.
# Under the overload the lower cable goes slack, and a warning names it.
kind: cable-net
title: Plane cable truss of 30 m
nodes:
  T0: [0, 0, 7]
  T1: [6, 0, 5.4]
  T2: [12, 0, 4.6]
  T3: [18, 0, 4.6]
  T4: [24, 0, 5.4]
  T5: [30, 0, 7]
  L0: [0, 0, 2]
  L1: [6, 0, 3.2]
  L2: [12, 0, 3.8]
  L3: [18, 0, 3.8]
  L4: [24, 0, 3.2]
  L5: [30, 0, 2]
supports: {T0: pinned, T5: pinned, L0: pinned, L5: pinned}   # taut cables hold the other nodes sideways
cables:                      # `force` is the prestress as drawn: here horizontal forces of 90 and 120 kN, in balance
  upper: {nodes: [T0, T1, T2, T3, T4, T5], EA: 80000, force: [93.15, 90.8, 90, 90.8, 93.15]}
  lower: {nodes: [L0, L1, L2, L3, L4, L5], EA: 50000, force: [122.38, 120.6, 120, 120.6, 122.38]}
  h1: {nodes: [T1, L1], EA: 10000, force: 12}
  h2: {nodes: [T2, L2], EA: 10000, force: 12}
  h3: {nodes: [T3, L3], EA: 10000, force: 12}
  h4: {nodes: [T4, L4], EA: 10000, force: 12}
loads:
  snow: [{type: point, nodes: [L1, L2, L3, L4], value: 18}]
  drift: [{type: point, nodes: [L1, L2], value: 18}]
combinations:
  overload: {snow: 4.5}
probes:
  middle: {node: L2}
  anchor: {member: upper, segment: 1}
