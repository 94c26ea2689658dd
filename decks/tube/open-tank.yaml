# An open concrete water tank whose wall is built into its base slab.
# Look for the hoop force Ns, and the moment Mx and shear Qx at the base.
kind: tube
title: Open concrete water tank
material: {E: 30 GPa, nu: 0.2, unit_weight: 25}
shell: {length: 7, radius: 10, thickness: [300 mm, 200 mm]}   # a pair runs from the base to the top
ends: [clamped, free]
loads:
  dead:
    - {type: self_weight}
  water:
    - {type: liquid, unit_weight: 10, level: 6.5}
combinations:
  uls: {dead: 1.35, water: 1.2}
