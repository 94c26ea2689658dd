# One section over a span of 900 mm, under each of the three loadings. Each of `beams` adds to `beam`, or overrides it.
# `beams` may instead name a CSV file beside the deck, with these keys as its header.
kind: short-beam
title: Short beam under three loadings
units: {length: mm, force: kN}
beam:
  strength: 22 MPa
  width: 250
  depth: 700
  effective_depth: 640
  steel_area: 2450
  modular_ratio: 6.5
  load_plate: 300
  support_plate: 180
beams:
  - {id: central, shear_span: 450}
  - {id: pair, shear_span: 350, gap: 200}          # two half plates, 200 apart; the span runs to a half's inner edge
  - {id: offset, shear_span: 350, far_span: 550}   # one load, 350 from one support and 550 from the other
