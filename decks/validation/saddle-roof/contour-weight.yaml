# The contour weighs 378 kN, and the snow 486 kN.
kind: saddle-roof
title: Rhombus under snow and its contour's weight
plan: {shape: rhombus, span_x: 36, span_y: 30}
carrying: {count: 9, sag: 3.3, EA: 70000, prestress: 70}
stretching: {count: 9, rise: 2.7, EA: 45000}
contour: {E: 210000000, diameter: 0.813, wall: 0.02, unit_weight: 78.5}
posts: none
tie: {EA: 600000}
loads: {design: [{type: self_weight}, {type: plan, value: 0.9}]}
expect:
  - {at: cases.design.summary.total_load, value: 864.4, rtol: 0.005, atol: 0, source: by hand}
  - {at: cases.design.tables.reactions.rows.1.3, value: 432.1, rtol: 0.005, atol: 0, source: 'OpenSees, with the whole plan load and the weight on the contour nodes'}
  - {at: cases.design.summary.tie_force, value: 652.2, rtol: 0.02, atol: 0, source: 'OpenSees, with the whole plan load and the weight on the contour nodes'}
  - {at: cases.design.summary.contour_moment_max, value: 2173.0, rtol: 0.02, atol: 0, source: 'OpenSees, with the whole plan load and the weight on the contour nodes'}
  - {at: cases.design.summary.uz_min, value: -0.1985, rtol: 0.03, atol: 0, source: 'OpenSees, with the whole plan load and the weight on the contour nodes'}
