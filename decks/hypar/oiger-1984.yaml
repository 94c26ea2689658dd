# The timber model of Öiger and Rattasepp (1984). Their text does not give the supports, so these are assumed.
# Try `shellcli compare` on it, or --set edge_beam.propped=false to see it buckle.
kind: hypar
title: Öiger and Rattasepp's timber model
material: {E: 5600 MPa, nu: 0.4}
shell: {plan: [2.4, 2.4], thickness: 7.2 mm, corners: [0, 0.24, 0, 0.24]}
edges: beam
edge_beam: {width: 40 mm, depth: 82 mm, E: 10000 MPa, propped: true}
supports: {low: buttress, high: post}
loads:
  test: [{type: plan, value: 2.5}]
probes:
  centre: {x: 1.2, y: 1.2}
  beam: {beam: 1, x: 1.2}
