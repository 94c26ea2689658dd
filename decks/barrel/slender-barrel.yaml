# Will it buckle? The factor is a perfect shell's; `knockdown` is your own allowance for imperfection, creep, cracking
# and safety. Try: shellcli seek DECK --vary shell.thickness=40mm:100mm --target buckling_factor=8
kind: barrel
title: Slender concrete barrel, with its buckling factors and frequencies
material: {E: 30 GPa, nu: 0.2, unit_weight: 25}
shell: {span: 27, radius: 11, half_angle: 36, thickness: 70 mm}
edge_beam: {width: 0.25, depth: 1.7}
loads:
  dead: [{type: self_weight}, {type: surface, value: 0.5}]
  snow: [{type: plan, value: 1.2, over_beams: true}]
combinations:
  uls: {dead: 1.35, snow: 1.5}
buckling: {knockdown: 0.15}
vibration: {modes: 4, mass: {dead: 1, snow: 0.2}}
