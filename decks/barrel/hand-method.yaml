# A prestressed roof by Sumbak's (1959) hand method, summed to convergence, with his Tables 4-7.
# Its deep arc suits his method, which is warned of when it is 10 % from the exact theory. Remove `theory` for that one.
kind: barrel
title: Prestressed barrel roof, 27 × 15.6 m
theory: novozhilov
material: {E: 35 GPa, nu: 0.2, tensile_strength: 3.2 MPa}
shell: {span: 27, radius: 11, half_angle: 45, thickness: 70 mm}
edge_beam: {width: 0.25, depth: 1.2}
tendons:  # in both beams; eccentricities are measured down from the centroid
  - {force: 900, eccentricity: {end: 0, mid: 0.48}}
loads:
  service:
    - {type: surface, value: 3.25}   # the shell 1.75, roofing and snow 1.5
    - {type: beam_line, value: 7.5}  # each beam's own weight
    - {type: prestress}
