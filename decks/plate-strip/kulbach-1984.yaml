# The plate of Kulbach's worked example (1984): a/t = 50 and p/E = 1e-7.
# `shellcli compare` sets his cubics beside the exact solution.
kind: plate-strip
title: Kulbach's steel plate, loaded one half after the other
material: {E: 200 GPa, nu: 0.3}
plate: {span: 1.0, thickness: 10 mm}
loads:
  right: [{type: surface, value: 20, x: [0.5, 1.0]}]
  left: [{type: surface, value: 20, x: [0, 0.5]}]
  at_once: [{type: surface, value: 20}]
stages: [right, left]  # `left` is added to `right`, and ends in the same state as `at_once`
probes:
  quarter: {x: 0.25}
  mid: {x: 0.5}
