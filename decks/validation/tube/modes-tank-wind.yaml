# Wind couples the harmonics. The buckle sits on the windward side.
kind: tube
title: Empty open steel tank in wind
material: {E: 2.1e+8, nu: 0.3, unit_weight: 77}
shell: {length: 9, radius: 6, thickness: [0.012, 0.008]}
ends: [clamped, free]
loads:
  dead: [{type: self_weight}]
  wind: [{type: wind, value: 1.0, coefficients: [-0.55, 0.25, 1.0, 0.45, -0.15]}]
  suction: [{type: pressure, value: 0.6}]
combinations:
  storm: {dead: 1.0, wind: 1.5, suction: 1.5}
buckling: {cases: [storm, suction], modes: 2}
vibration: {modes: 5}
expect:
  - {at: cases.storm.summary.buckling_factor, value: 3.9505, rtol: 0.01, source: "Ritz on splines; CalculiX C3D20R, 14 x 144, gives 3.954"}
  - {at: cases.storm.tables.buckling.rows.1.1, value: 3.9505, rtol: 0.01, source: "Ritz on splines; CalculiX C3D20R, 14 x 144, gives 3.954"}
  - {at: cases.storm.summary.buckling_estimate, value: 3.514, rtol: 0.03, source: "the formula on the Ritz forces"}
  - {at: cases.suction.summary.buckling_factor, value: 11.269, rtol: 0.01, source: "Ritz on splines; CalculiX C3D20R, 18 x 72, gives 11.274"}
  - {at: cases.suction.tables.buckling.rows.1.1, value: 11.809, rtol: 0.01, source: "Ritz on splines; CalculiX C3D20R, 18 x 72, gives 11.817"}
  - {at: cases.suction.summary.n_buckling_factor, value: 9, rtol: 0, source: "Ritz on splines; in CalculiX too, no other factor is within 2 %"}
  - {at: summary.frequency_1, value: 5.3193, rtol: 0.005, source: "Ritz on splines; CalculiX C3D20R, 18 x 72, gives 5.3206"}
  - {at: summary.frequency_2, value: 5.515, rtol: 0.005, source: "Ritz on splines; CalculiX C3D20R, 18 x 72, gives 5.5162"}
  - {at: summary.frequency_3, value: 5.7252, rtol: 0.005, source: "Ritz on splines; CalculiX C3D20R, 18 x 72, gives 5.7268"}
  - {at: summary.frequency_4, value: 6.5301, rtol: 0.005, source: "Ritz on splines; CalculiX C3D20R, 18 x 72, gives 6.5314"}
  - {at: summary.frequency_5, value: 6.5377, rtol: 0.005, source: "Ritz on splines; CalculiX C3D20R, 18 x 72, gives 6.5401"}
