# The roof of Kulbach's paper (1965): a saddle in a rigid ellipse. He gives no numbers; these are ours.
# `shellcli compare` sets his continuum, `galerkin` and `linear`, beside the net.
kind: saddle-roof
title: Saddle net in a rigid ellipse
plan: {shape: ellipse, span_x: 60, span_y: 48}
carrying: {count: 19, sag: 3.6, EA: 192 MN, prestress: 240}  # along x; EA and prestress are per cable
stretching: {count: 19, rise: 2.4, EA: 120 MN}               # along y; its prestress follows from the shape
loads:
  snow: [{type: plan, value: 1.2}]
  suction: [{type: plan, value: -0.8}]
probes:
  centre: {x: 0, y: 0}
  east: {x: 15, y: 0}
  north: {x: 0, y: 12}
