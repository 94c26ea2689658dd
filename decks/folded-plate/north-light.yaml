# A curved sheet rises from each gutter to a ridge beam, which stands on the posts of the glazing.
kind: folded-plate
title: North light
material: {E: 30 GPa, nu: 0.2, unit_weight: 25, alpha: 1.0e-5}
shell: {span: 14, thickness: 80 mm}
points: {gutter: [0, 0], ridge: [5.5, 3], sill: [6.6, 0]}
parts:
  - {from: gutter, to: ridge, rise: 0.65}
  - {from: ridge, to: sill, posts: {area: 225 cm2, spacing: 2}}
repeat: 3
edge_beam: {width: 0.3, depth: 1.0}
valley_beam: {width: 0.5, depth: 0.7}
beams: [{lines: [ridge], width: 0.2, depth: 0.35}]
loads:
  dead: [{type: self_weight}, {type: surface, value: 0.4}]
  snow:
    - {type: plan, value: 1.0, parts: [1], over_beams: true}
    - {type: beam_line, value: 1.4, beams: [3, 5, 7]}   # what slides off the glazing into the gutters
  sun: [{type: temperature, value: 8, gradient: 10, on: shell}]   # degrees more than the diaphragms
combinations:
  winter: {dead: 1, snow: 1}
  summer: {dead: 1, sun: 1}
probes:
  sheet: {x: 7, part: 1, bay: 2}
  post: {x: 7, part: 2, bay: 2}
  ridge: {x: 7, beam: ridge, bay: 2}
