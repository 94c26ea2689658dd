# Four bays of flat plates, with a beam on each eaves. Snow lies deeper toward the valleys.
kind: folded-plate
title: V roof
material: {E: 31 GPa, nu: 0.2, unit_weight: 25}
shell: {span: 18, thickness: 100 mm}
points: {valley: [0, 0], ridge: [2.4, 1.6], next: [4.8, 0]}   # [y, z] of one bay
parts:
  - {from: valley, to: ridge}
  - {from: ridge, to: next}
repeat: 4
edge_beam: {width: 0.2, depth: 0.6}
loads:
  dead: [{type: self_weight}, {type: surface, value: 0.3}]
  snow:
    - {type: plan, value: [1.6, 0.8], parts: [1]}
    - {type: plan, value: [0.8, 1.6], parts: [2]}
combinations:
  ultimate: {dead: 1.35, snow: 1.5}
probes:
  ridge: {x: 9, part: 1, along: 1, bay: 2}
  valley: {x: 9, part: 2, along: 1, bay: 2}
  eaves: {x: 9, beam: 1}
