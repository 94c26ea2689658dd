# A whole water tank: a floor on the ground, a wall wound with tendons, and a domed roof on a ring.
# Segments run from the bottom up. Look for the wall's hoop force Ns when full, and its moments when empty.
kind: dome
title: Covered water tank, 30 m across
material: {E: 30 GPa, nu: 0.2, unit_weight: 25}
segments:
  - {type: plate, radius: [0, 15], thickness: 0.3, bed: 40000, bed_shear: 10000}
  - {type: cylinder, height: 9, thickness: [0.3, 0.2]}
  - {type: sphere, rise: 3.75, thickness: 0.08}
rings:
  - {joint: 3, width: 0.5, depth: 0.4, offset: {horizontal: 0.15, vertical: -0.1}}
tendons:
  - {ring: 1, force: 450}
  - {segment: 2, force_per_height: [1300, 200], z: [0.5, 8.5]}
loads:
  dead:
    - {type: self_weight}
  tendons:
    - {type: prestress}
  water:
    - {type: liquid, unit_weight: 10, level: 8.5}
  backfill:
    - {type: pressure, value: [30, 0], z: [0, 3], segments: [2]}
combinations:
  full: {dead: 1, tendons: 1, water: 1}
  empty: {dead: 1, tendons: 1, backfill: 1}
probes:
  foot: {segment: 2, z: 0}
  wall: {segment: 2, z: 3}
  crown: {segment: 3, along: 1}
  ring: {ring: 1}
