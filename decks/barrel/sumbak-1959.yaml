# The worked example of Sumbak (1959): a prestressed roof by his hand method, with his Tables 4-7.
# The data were recovered from his tables. Remove `theory`, `harmonics` and `tendon_series` for converged forces.
kind: barrel
title: Sumbak 1959, the worked example
units: {length: m, force: tf}
theory: novozhilov
harmonics: 3
tendon_series: paper
material: {E: 3.0e+6, nu: 0}
shell: {span: 25, radius: 9.333333, half_angle: 40, thickness: 0.07}
edge_beam: {width: 0.2, depth: 1.8, J: 0.00373}
tendons:
  - {force: 65, eccentricity: {end: -0.86, mid: 0.84}}
  - {force: 35, eccentricity: 0.86}
loads:
  dead:
    - {type: surface, value: 0.325}
    - {type: beam_line, value: 0.865}
  prestress:
    - {type: prestress}
combinations:
  prestressed: {dead: 1, prestress: 1}
