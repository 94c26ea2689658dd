# A ribbed model like that of Tärno (1984), with ribs 150 mm apart. Set ribs.count to 15 for 75 mm.
# Span, plate, ribs, beams and loads are his. The radius is lost: it is ASSUMED, with his half arc of about 430 mm.
# E and nu are ASSUMED too (his was glass-fibre plastic); E scales the deflections and no force.
kind: barrel
title: Ribbed model after Tärno
units: {length: mm, force: N}
material: {E: 10 GPa, nu: 0.2}
shell: {span: 1200, radius: 700, half_angle: 35, thickness: 2}
edge_beam: {width: 4, depth: 110}
ribs: {count: 7, width: 10, depth: 13.8, side: inside}
loads:
  surface:
    - {type: surface, value: 4 kN/m2}
  beams:
    - {type: beam_line, value: 0.45 kN/m}
combinations:
  both: {surface: 1, beams: 1}
