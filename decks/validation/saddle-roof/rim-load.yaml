# Of 486 kN, 87 kN lies outside the crossings' cells, and goes to the contour's nodes.
kind: saddle-roof
title: Rhombus under snow on its whole plan
plan: {shape: rhombus, span_x: 36, span_y: 30}
carrying: {count: 9, sag: 3.3, EA: 70000, prestress: 70}
stretching: {count: 9, rise: 2.7, EA: 45000}
contour: {E: 210000000, diameter: 0.813, wall: 0.02}
posts: corners
tie: {EA: 600000}
loads: {snow: [{type: plan, value: 0.9}]}
expect:
  - {at: cases.snow.summary.total_load, value: 486.0, rtol: 0.003, atol: 0, source: load times plan area}
  - {at: cases.snow.tables.reactions.rows.1.3, value: 273.4, rtol: 0.015, atol: 0, source: 'OpenSees, with the load outside the cells on the nearest contour node'}
  - {at: cases.snow.tables.reactions.rows.0.3, value: -30.48, rtol: 0, atol: 4, source: 'OpenSees, with the load outside the cells on the nearest contour node'}
  - {at: cases.snow.summary.tie_force, value: 487.1, rtol: 0.012, atol: 0, source: 'OpenSees, with the load outside the cells on the nearest contour node'}
  - {at: cases.snow.summary.uz_min, value: -0.1197, rtol: 0.03, atol: 0, source: 'OpenSees, with the load outside the cells on the nearest contour node'}
