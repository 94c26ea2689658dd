# The walls are under the outer beams, far from any anchor, so their reactions are finite.
kind: barrel
title: Walls beside a prestressed valley
material: {E: 3.0e+7, nu: 0.2, unit_weight: 25}
shell: {span: 30, radius: 6, half_angle: 35, thickness: 0.08}
bays: 2
edge_beam: {width: 0.3, depth: 0.6, support: [vertical, horizontal, rotation]}
valley_beam: {width: 0.3, depth: 1.5}
tendons: [{force: 1500, eccentricity: 0, beams: [2]}]
loads:
  prestress: [{type: prestress}]
expect:
  - {at: cases.prestress.tables.reactions.rows.2.1, value: -45.382, rtol: 0.002, source: "finite strips (Sanders): the residual forces at the held line, the same with 400 and 800 harmonics"}
  - {at: cases.prestress.tables.reactions.rows.2.2, value: -22.232, rtol: 0.002, source: "finite strips (Sanders): the residual forces at the held line, the same with 400 and 800 harmonics"}
  - {at: cases.prestress.tables.reactions.rows.2.3, value: 1.7261, rtol: 0.002, source: "finite strips (Sanders): the residual forces at the held line, the same with 400 and 800 harmonics"}
