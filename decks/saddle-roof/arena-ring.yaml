# An oval arena. The net pulls on a concrete ring 1.8 m wide and 0.8 m deep, which stands on posts and has no tie.
kind: saddle-roof
title: Oval arena with a concrete ring on posts
plan: {shape: ellipse, span_x: 50, span_y: 44}
carrying: {count: 11, sag: 3, EA: 200 MN, prestress: 250}
stretching: {count: 11, rise: 2.4, EA: 130 MN}
contour: {E: 30 GPa, G: 12.5 GPa, A: 1.44, Iv: 0.0768, Ih: 0.3888, J: 0.221}
posts: all
loads:
  prestress: []  # a case with no loads reports the prestressed state
  roofing: [{type: plan, value: 0.3}]
  drift: [{type: plan, value: 0.7, y: [0, 22]}]  # on the northern half; the origin is the centre
combinations:
  uls: {roofing: 1.35, drift: 1.5}
probes:
  centre: {x: 0, y: 0}
  high: {contour: 0}  # by the angle in plan
  low: {contour: 90}
