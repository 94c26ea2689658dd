# A rib's end loads the beam, whose shear jumps from +104 kN at one face of the rib to -134 kN at the other.
kind: barrel
title: Shear in a valley beam at the ribs
material: {E: 3.0e+7, nu: 0.2, unit_weight: 25}
shell: {span: 30, radius: 12, half_angle: 40, thickness: 0.08}
bays: inner
valley_beam: {width: 0.4, depth: 1.5, offset: {vertical: -0.3}}
ribs: {count: 2, width: 0.2, depth: 0.25, side: inside}
loads:
  dead: [{type: self_weight}, {type: plan, value: 1}]
expect:
  - {at: cases.dead.summary.Vv_peak, value: -134, rtol: 0.03, source: "OpenSees ShellDKGQ, 192 x 96 a bay, at the rib's face: -133.3; finite strips -136"}
  - {at: cases.dead.summary.x_Vv_peak, value: 10.1, rtol: 0.005, source: "OpenSees ShellDKGQ, 192 x 96 a bay, at the rib's face: -133.3; finite strips -136"}
