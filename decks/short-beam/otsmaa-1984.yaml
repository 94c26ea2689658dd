# The 42 tests of V. Otsmaa, Transactions of Tallinn Polytechnic Institute no. 571 (1984), beside the three methods, as
# in Tables 1 to 4 of his second paper there. His beams Б-10А and Б-10Б are B-10A and B-10B.
kind: short-beam
title: Otsmaa's 42 tests of short beams (1984)
units: {length: mm, force: kN}
beam:                  # what the beams share; none has stirrups
  strength: 19.3 MPa
  steel_area: 402      # two bars of 16 mm
  modular_ratio: 7.5   # not in the paper; this value gives the ratios of its Table 1
  load_plate: 120
  support_plate: 60
groups: {I: [I], II: [II], IV+VI: [IV, VI], V: [V], VII: [VII], IV-VII: [IV, V, VI, VII]}
exclude: [B-11]        # it failed early, at a flaw in the concrete
beams:                 # test_load is the whole load at failure
  # Series I: two equal loads
  - {id: B-1, series: I, width: 89, depth: 202, effective_depth: 179, shear_span: 80, gap: 0, test_load: 294}
  - {id: B-2, series: I, width: 89, depth: 207, effective_depth: 183, shear_span: 110, gap: 40, test_load: 284}
  - {id: B-3, series: I, width: 88, depth: 205, effective_depth: 180, shear_span: 110, gap: 140, test_load: 265}
  - {id: B-4, series: I, width: 89, depth: 206, effective_depth: 181, shear_span: 140, gap: 0, test_load: 235}
  - {id: B-5, series: I, width: 87, depth: 205, effective_depth: 182, shear_span: 170, gap: 40, test_load: 177}
  - {id: B-6, series: I, width: 92, depth: 205, effective_depth: 181, shear_span: 170, gap: 140, test_load: 201}
  # Series II: one central load
  - {id: B-7, series: II, width: 89, depth: 204, effective_depth: 179, shear_span: 80, test_load: 235}
  - {id: B-8, series: II, width: 88, depth: 203, effective_depth: 155, shear_span: 80, test_load: 265}
  - {id: B-9, series: II, width: 88, depth: 204, effective_depth: 107, shear_span: 80, test_load: 282}
  - {id: B-10, series: II, width: 90, depth: 203, effective_depth: 187, shear_span: 140, test_load: 216}
  - {id: B-11, series: II, width: 90, depth: 204, effective_depth: 180, shear_span: 140, test_load: 167}
  - {id: B-12, series: II, width: 88, depth: 203, effective_depth: 154, shear_span: 140, test_load: 235}
  # Series III: one load off centre
  - {id: B-14, series: III, width: 89, depth: 202, effective_depth: 179, shear_span: 80, far_span: 120, test_load: 255}
  - {id: B-15, series: III, width: 91, depth: 202, effective_depth: 178, shear_span: 80, far_span: 160, test_load: 260}
  # Series IV: this and the later series are the ends of beams already tested, under one central load
  - {id: B-10A, series: IV, width: 90, depth: 203, effective_depth: 187, shear_span: 80, support_plate: 40, test_load: 255}
  - {id: B-7A, series: IV, width: 89, depth: 204, effective_depth: 179, shear_span: 80, support_plate: 40, test_load: 235}
  - {id: B-8A, series: IV, width: 88, depth: 203, effective_depth: 155, shear_span: 80, support_plate: 40, test_load: 265}
  - {id: B-9B, series: IV, width: 88, depth: 204, effective_depth: 107, shear_span: 80, support_plate: 40, test_load: 255}
  - {id: B-10B, series: IV, width: 90, depth: 203, effective_depth: 187, shear_span: 140, support_plate: 40, test_load: 235}
  - {id: B-7B, series: IV, width: 89, depth: 204, effective_depth: 179, shear_span: 140, support_plate: 40, test_load: 177}
  - {id: B-8B, series: IV, width: 88, depth: 203, effective_depth: 155, shear_span: 140, support_plate: 40, test_load: 196}
  - {id: B-9A, series: IV, width: 88, depth: 204, effective_depth: 107, shear_span: 140, support_plate: 40, test_load: 194}
  - {id: B-2B, series: V, width: 89, depth: 207, effective_depth: 183, shear_span: 12.5, support_plate: 25, test_load: 177}
  - {id: B-3B, series: V, width: 88, depth: 205, effective_depth: 180, shear_span: 30, support_plate: 25, test_load: 206}
  - {id: B-11A, series: V, width: 90, depth: 203, effective_depth: 183, shear_span: 47.5, support_plate: 25, test_load: 196}
  - {id: B-1B, series: V, width: 89, depth: 202, effective_depth: 179, shear_span: 80, support_plate: 25, test_load: 235}
  - {id: B-1A, series: V, width: 89, depth: 202, effective_depth: 179, shear_span: 100, support_plate: 25, test_load: 174}
  - {id: B-15A, series: V, width: 91, depth: 202, effective_depth: 178, shear_span: 120, support_plate: 25, test_load: 206}
  - {id: B-3A, series: V, width: 88, depth: 205, effective_depth: 180, shear_span: 140, support_plate: 25, test_load: 174}
  - {id: B-14B, series: VI, width: 89, depth: 202, effective_depth: 179, shear_span: 20, support_plate: 40, test_load: 196}
  - {id: B-12B, series: VI, width: 88, depth: 203, effective_depth: 154, shear_span: 20, support_plate: 40, test_load: 211}
  - {id: B-5A, series: VI, width: 87, depth: 205, effective_depth: 182, shear_span: 40, support_plate: 40, test_load: 216}
  - {id: B-12A, series: VI, width: 88, depth: 203, effective_depth: 154, shear_span: 40, support_plate: 40, test_load: 235}
  - {id: B-5B, series: VI, width: 87, depth: 205, effective_depth: 182, shear_span: 80, support_plate: 40, test_load: 216}
  - {id: B-6A, series: VI, width: 92, depth: 205, effective_depth: 181, shear_span: 100, support_plate: 40, test_load: 255}
  - {id: B-6B, series: VII, width: 92, depth: 205, effective_depth: 181, shear_span: 20, load_plate: 160, support_plate: 40, test_load: 186}
  - {id: B-15B, series: VII, width: 91, depth: 202, effective_depth: 178, shear_span: 40, load_plate: 160, support_plate: 40, test_load: 235}
  - {id: B-4B, series: VII, width: 89, depth: 206, effective_depth: 181, shear_span: 80, load_plate: 160, support_plate: 40, test_load: 206}
  - {id: B-4A, series: VII, width: 89, depth: 206, effective_depth: 181, shear_span: 100, load_plate: 160, support_plate: 40, test_load: 184}
  - {id: B-11B, series: VII, width: 90, depth: 204, effective_depth: 180, shear_span: 140, load_plate: 160, support_plate: 40, test_load: 196}
  # Series VIII: the bars lie near the top face
  - {id: B-14A, series: VIII, width: 89, depth: 202, effective_depth: 23, shear_span: 47.5, support_plate: 25, test_load: 132}
  - {id: B-2A, series: VIII, width: 89, depth: 207, effective_depth: 24, shear_span: 12.5, support_plate: 25, test_load: 132}
