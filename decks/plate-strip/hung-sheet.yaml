# A thin sheet carries its load almost as a cable does, and bends only near the hinges and the ends of the drift.
kind: plate-strip
title: Steel sheet hung over 8 m, with a snow drift
material: {E: 210 GPa, nu: 0.3, unit_weight: 78.5}
plate: {span: 8, thickness: 3 mm, initial_sag: 120 mm}  # the sag of the unstressed sheet
loads:
  dead:
    - {type: self_weight}
    - {type: surface, value: 0.25}
  snow:
    - {type: plan, value: 0.8}
    - {type: plan, value: 1.2, x: [0, 2.5]}
stages: [dead, snow]  # `snow` reports totals, with its own share as duz and dH
combinations:
  uls: {dead: 1.35, snow: 1.5}  # solved as one load, from the unloaded sheet
probes:
  drift: {x: 1.5}
  mid: {x: 4}
