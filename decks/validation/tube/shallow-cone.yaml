# This is the linear answer. With large deflections CalculiX gives 19.0 mm for these 34.5 mm, so this deck warns.
kind: tube
title: Shallow cone roof under gas pressure
material: {E: 2.1e+8, nu: 0.3}
shell: {length: 0.6, radius: [10, 0.5], thickness: 0.005}
ends: [hinged, free]
loads:
  gas: [{type: pressure, value: -2}]
expect:
  - {at: cases.gas.summary.w_max, value: 0.034497, rtol: 0.002, source: "CalculiX CAX8R, 150 elements, linear"}
