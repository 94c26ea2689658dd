# The factor multiplies the loads and leaves the prestress as it is. The tendons move with the beams.
kind: barrel
title: Long prestressed barrel
material: {E: 3.3e+7, nu: 0.2, unit_weight: 25}
shell: {span: 36, radius: 8, half_angle: 38, thickness: 0.07}
edge_beam: {width: 0.25, depth: 1.6}
tendons:
  - {force: 1500, eccentricity: {end: -0.3, mid: 0.65}}
  - {force: 700, eccentricity: 0.5}
loads:
  dead: [{type: self_weight}, {type: surface, value: 0.5}]
  snow: [{type: plan, value: 1.5}]
  prestress: [{type: prestress}]
combinations:
  uls: {dead: 1.35, snow: 1.5, prestress: 1.0}
  unstressed: {dead: 1.35, snow: 1.5}
buckling: {cases: [uls, unstressed], modes: 1}
vibration: {modes: 4}
expect:
  - {at: cases.uls.summary.buckling_factor, value: 12.234, rtol: 0.005, source: "Ritz strips; CalculiX C3D20R, 40 x 28 a bay, gives 12.234"}
  - {at: cases.uls.summary.buckling_estimate, value: 7.965, rtol: 0.03, source: "the formula on the Ritz forces"}
  - {at: cases.unstressed.summary.buckling_factor, value: 12.122, rtol: 0.005, source: "Ritz strips; CalculiX C3D20R, 40 x 28 a bay, gives 12.121"}
  - {at: summary.frequency_1, value: 2.0981, rtol: 0.005, source: "Ritz strips; CalculiX C3D20R, 40 x 28 a bay, gives 2.0979"}
  - {at: summary.frequency_2, value: 2.1776, rtol: 0.005, source: "Ritz strips; CalculiX C3D20R, 40 x 28 a bay, gives 2.1767"}
  - {at: summary.frequency_3, value: 4.0164, rtol: 0.005, source: "Ritz strips; CalculiX C3D20R, 40 x 28 a bay, gives 4.0158"}
  - {at: summary.frequency_4, value: 4.6061, rtol: 0.005, source: "Ritz strips; CalculiX C3D20R, 40 x 28 a bay, gives 4.6049"}
