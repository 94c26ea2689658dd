# A column stands at the middle of a short beam without stirrups. The answer is the load at failure: it has no safety
# factor, and the bars' yield and anchorage are not checked.
kind: short-beam
title: Transfer beam under one column
units: {length: mm, force: kN}
beam:
  strength: 17 MPa        # the concrete's prism strength
  width: 300
  depth: 900
  effective_depth: 820    # top face to the centre of the bars
  steel_area: 30 cm2
  modular_ratio: 6.7      # Es/Ec
  shear_span: 600         # centre of a support to centre of the load
  load_plate: 400         # lengths along the span; the plates are as wide as the beam
  support_plate: 150
