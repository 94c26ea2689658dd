# An inner pavilion of Oras's roof (1984). The rope's area and its 20 kN are his; all else is assumed.
kind: tent
title: Oras's pavilion under snow and wind suction
span: 6
height: 2
divisions: 12  # rows of cells from mast to valley
fabric:
  compensation: {warp: 5 %, weft: 2 %}  # each panel is cut this much smaller than the pyramid's face
  moduli:  # T_weft/T_warp, E_warp, E_weft
    - [0.5, 500, 200]
    - [1, 420, 280]
    - [2, 340, 330]
carrying: {EA: 6675, prestress: 20}  # down each ridge
stabilising: {EA: 6675, prestress: 20}  # along each valley
stages: 4
loads:
  prestress: []
  snow: [{type: plan, value: 0.7}]
  suction: [{type: plan, value: -0.5}]
probes:
  panel: {x: 2, y: 0}
  ridge: {x: 1.5, y: 1.5}
  valley: {x: 3, y: 0}
