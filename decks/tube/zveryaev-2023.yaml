# Zveryaev's simple iteration on a cylinder between diaphragms, under the pressure cos 4θ.
# The table of passes shows w swinging about its limit. With cos 5θ the swings grow, and the deck is refused.
kind: tube
title: Zveryaev's iteration for the fourth harmonic
theory: iteration
material: {E: 30 GPa, nu: 0.2}
shell: {length: 30, radius: 10, thickness: 0.1}
ends: [diaphragm, diaphragm]
loads:
  lobes:
    - {type: wind, value: 1, coefficients: [0, 0, 0, 0, 1]}
probes:
  middle: {z: 15, angle: 0}
