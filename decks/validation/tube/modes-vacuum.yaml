# Between diaphragms one sine term is exact, so Flügge's equations give a closed form.
kind: tube
title: Steel duct under suction, between two diaphragms
axis: horizontal
material: {E: 2.1e+8, nu: 0.3, unit_weight: 77}
shell: {length: 9, radius: 1.5, thickness: 0.012}
ends: [diaphragm, diaphragm]
loads:
  suction: [{type: pressure, value: 60}]
buckling: {modes: 3}
vibration: {modes: 6}
expect:
  - {at: cases.suction.summary.buckling_factor, value: 3.0801, rtol: 0.01, source: "Ritz on splines; CalculiX C3D20R, 26 x 40, gives 3.0796; Flügge's closed form 3.0818"}
  - {at: cases.suction.tables.buckling.rows.1.1, value: 4.1645, rtol: 0.01, source: "Ritz on splines; CalculiX C3D20R, 26 x 40, gives 4.1633; Flügge's closed form 4.1657"}
  - {at: cases.suction.tables.buckling.rows.2.1, value: 4.4706, rtol: 0.01, source: "Ritz on splines; CalculiX C3D20R, 26 x 40, gives 4.4704; Flügge's closed form 4.4733"}
  - {at: cases.suction.summary.n_buckling_factor, value: 4, rtol: 0, source: "Ritz on splines; in CalculiX too, no other factor is within 2 %"}
  - {at: cases.suction.summary.buckling_estimate, value: 3.1081, rtol: 0.03, source: "the formula on the Ritz forces"}
  - {at: summary.frequency_1, value: 18.53, rtol: 0.005, source: "Ritz on splines; CalculiX C3D20R, 26 x 40, gives 18.53; Flügge's closed form 18.536"}
  - {at: summary.frequency_2, value: 21.596, rtol: 0.005, source: "Ritz on splines; CalculiX C3D20R, 26 x 40, gives 21.595; Flügge's closed form 21.602"}
  - {at: summary.frequency_3, value: 31.463, rtol: 0.005, source: "Ritz on splines; CalculiX C3D20R, 26 x 40, gives 31.463; Flügge's closed form 31.466"}
  - {at: summary.frequency_4, value: 32.13, rtol: 0.005, source: "Ritz on splines; CalculiX C3D20R, 26 x 40, gives 32.127; Flügge's closed form 32.134"}
  - {at: summary.frequency_5, value: 39.664, rtol: 0.005, source: "Ritz on splines; CalculiX C3D20R, 26 x 40, gives 39.663; Flügge's closed form 39.676"}
  - {at: summary.frequency_6, value: 39.823, rtol: 0.005, source: "Ritz on splines; CalculiX C3D20R, 26 x 40, gives 39.824; Flügge's closed form 39.835"}
