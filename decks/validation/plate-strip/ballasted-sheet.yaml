# Wind alone would snap the sheet, but it only ever acts with the dead load. So this deck warns, and leaves it out.
kind: plate-strip
title: A hung sheet, ballasted against suction
material: {E: 210000000, nu: 0.3, unit_weight: 78.5}
plate: {span: 8, thickness: 0.003, initial_sag: 0.25}
loads: {dead: [{type: self_weight}, {type: plan, value: 0.9}], wind: [{type: plan, value: -0.4}]}
combinations: {uplift: {dead: 1, wind: 1.5}}
probes: {mid: {x: 4.0}}
expect:
  - {at: cases.uplift.summary.H, value: 17.71, rtol: 0.002, atol: 0, source: 'the page''s equations, by a sine series'}
  - {at: cases.uplift.probes.mid.uz, value: 0.007824, rtol: 0.002, atol: 0, source: 'the page''s equations, by a sine series'}
