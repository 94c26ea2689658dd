# Bare edges. The load is also the mass, and g is 32.174 ft/s² in these units.
kind: barrel
title: Scordelis-Lo roof, buckling and frequencies
units: {length: ft, force: lbf}
material: {E: 4.32e+8, nu: 0}
shell: {span: 50, radius: 25, half_angle: 40, thickness: 0.25}
loads:
  dead: [{type: surface, value: 90}]
buckling: true
vibration: {modes: 6, mass: {dead: 1}}
expect:
  - {at: cases.dead.summary.buckling_factor, value: 15.377, rtol: 0.01, source: "Ritz strips; CalculiX C3D20R, 40 x 28 a bay, gives 15.38"}
  - {at: cases.dead.tables.buckling.rows.1.1, value: 18.684, rtol: 0.01, source: "Ritz strips; CalculiX C3D20R, 40 x 28 a bay, gives 18.672"}
  - {at: cases.dead.tables.buckling.rows.2.1, value: 28.071, rtol: 0.01, source: "Ritz strips; CalculiX C3D20R, 40 x 28 a bay, gives 28.046"}
  - {at: cases.dead.summary.buckling_estimate, value: 17.708, rtol: 0.03, source: "the formula on the Ritz forces"}
  - {at: summary.frequency_1, value: 1.7808, rtol: 0.005, source: "Ritz strips; CalculiX C3D20R, 40 x 28 a bay, gives 1.7785"}
  - {at: summary.frequency_2, value: 1.906, rtol: 0.005, source: "Ritz strips; CalculiX C3D20R, 40 x 28 a bay, gives 1.9044"}
  - {at: summary.frequency_3, value: 4.1232, rtol: 0.005, source: "Ritz strips; CalculiX C3D20R, 40 x 28 a bay, gives 4.1163"}
  - {at: summary.frequency_4, value: 4.2571, rtol: 0.005, source: "Ritz strips; CalculiX C3D20R, 40 x 28 a bay, gives 4.2483"}
  - {at: summary.frequency_5, value: 4.5421, rtol: 0.005, source: "Ritz strips; CalculiX C3D20R, 40 x 28 a bay, gives 4.5378"}
  - {at: summary.frequency_6, value: 6.8281, rtol: 0.005, source: "Ritz strips; CalculiX C3D20R, 40 x 28 a bay, gives 6.8261"}
