# The benchmark of Scordelis and Lo (1964): a shell with bare edges. Try `shellcli compare` on it.
kind: barrel
title: Scordelis-Lo roof
units: {length: ft, force: lbf}
material: {E: 4.32e+8, nu: 0}
shell: {span: 50, radius: 25, half_angle: 40, thickness: 0.25}
loads:
  dead:
    - {type: surface, value: 90}
probes:
  edge: {x: 25, angle: 40}
expect:
  - {at: cases.dead.probes.edge.uz, value: -0.300592, rtol: 0.0002, source: "Kiendl's converged thin-shell value"}
