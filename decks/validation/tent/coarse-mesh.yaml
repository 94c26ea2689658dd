# carrying_force is 18.4 kN here, and 15.4 kN with 48 divisions. So this deck warns.
kind: tent
title: Tent on a coarse mesh
span: 8.75
height: 2.7
divisions: 6
fabric: {compensation: {warp: 0.035, weft: 0.016}, moduli: [[1, 750, 570]]}
carrying: {EA: 22000, prestress: 25}
stabilising: {EA: 9000, prestress: 33}
loads: {wind: [{type: plan, value: -0.5}]}
expect:
  - {at: cases.wind.summary.mesh_error, value: 0.19, rtol: 0.7, atol: 0, source: the change in carrying_force up to 48 divisions}
