# The valley beam's lateral moment peaks 0.45 m from the rib.
kind: barrel
title: Drift on an inner bay with one rib
material: {E: 3.0e+7, nu: 0.2, unit_weight: 25}
shell: {span: 36, radius: 12, half_angle: 40, thickness: 0.07}
bays: inner
valley_beam: {width: 0.4, depth: 1.8}
ribs: {count: 1, width: 0.15, depth: 0.3, side: outside}
loads:
  drift: [{type: plan, value: 1.5, angle: [0, 40]}]
expect:
  - {at: cases.drift.summary.Mh_peak, value: 12.14, rtol: 0.02, source: "finite strips (Sanders), settled under refinement"}
