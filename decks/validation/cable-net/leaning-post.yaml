# A post within 5 degrees of vertical keeps the axes of a plumb one, so it bends along y about its weak axis.
kind: cable-net
title: An IPE 300 post, out of plumb by 1/500
nodes:
  m0: [0, 0.0, 0.0]
  m1: [0, 0.002, 1.0]
  m2: [0, 0.004, 2.0]
  m3: [0, 0.006, 3.0]
  m4: [0, 0.008, 4.0]
  m5: [0, 0.01, 5.0]
  m6: [0, 0.012, 6.0]
supports: {m0: fixed}
beams:
  post: {nodes: [m0, m1, m2, m3, m4, m5, m6], E: 210000000, A: 0.00538, Iv: 8.356e-05, Ih: 6.04e-06, J: 2.01e-07}
loads: {design: [{type: point, nodes: [m6], force: [0, 2, -30]}]}
probes: {p: {node: m6}}
expect:
  - {at: cases.design.probes.p.uy, value: 0.177, rtol: 0.02, atol: 0, source: 'OpenSees, corotational beams with axis 3 toward +x'}
  - {at: cases.design.summary.beam_moment_max, value: 17.66, rtol: 0.02, atol: 0, source: 'OpenSees, corotational beams with axis 3 toward +x'}
