# A camber carries its load in compression, until it snaps through: see snap_factor in each summary.
kind: plate-strip
title: Cambered aluminium panel under snow and wind suction
units: {length: mm, force: N}
material: {E: 70 GPa, nu: 0.33}
plate: {span: 1200, thickness: 4, initial_sag: -30}  # negative for a camber
loads:
  snow: [{type: plan, value: 1.2 kPa}]
  one_sided: [{type: plan, value: 1.2 kPa, x: [0, 600]}]
  suction: [{type: surface, value: -1.5 kPa}]
probes:
  quarter: {x: 300}
  crown: {x: 600}
