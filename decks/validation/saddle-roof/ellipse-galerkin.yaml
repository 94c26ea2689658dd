kind: saddle-roof
title: "Kulbach's continuum with three terms"
theory: galerkin
terms: 3
plan: {shape: ellipse, span_x: 60, span_y: 48}
carrying: {count: 19, sag: 3.6, EA: 192000, prestress: 240}
stretching: {count: 19, rise: 2.4, EA: 120000}
loads:
  snow: [{type: plan, value: 1.2}]
  uplift: [{type: plan, value: -0.8}]
combinations:
  uls: {snow: 1.5}
probes:
  centre: {x: 0, y: 0}
  east: {x: 15, y: 0}
  north: {x: 0, y: 12}
expect:
  - {at: cases.snow.probes.centre.uz, value: -0.18926, rtol: 0.002, source: "a separate Galerkin solver; no printed value"}
  - {at: cases.snow.probes.east.uz, value: -0.17084, rtol: 0.002, source: "a separate Galerkin solver; no printed value"}
  - {at: cases.snow.probes.centre.Hx, value: 198.06, rtol: 0.002, source: "a separate Galerkin solver; no printed value"}
  - {at: cases.snow.probes.centre.Hy, value: 49.376, rtol: 0.002, source: "a separate Galerkin solver; no printed value"}
  - {at: cases.snow.probes.north.Hx, value: 184.76, rtol: 0.002, source: "a separate Galerkin solver; no printed value"}
  - {at: cases.snow.probes.east.Hy, value: 55.944, rtol: 0.002, source: "a separate Galerkin solver; no printed value"}
  - {at: cases.uplift.probes.centre.uz, value: 0.12653, rtol: 0.002, source: "a separate Galerkin solver; no printed value"}
  - {at: cases.uplift.probes.centre.Hx, value: 37.545, rtol: 0.002, source: "a separate Galerkin solver; no printed value"}
  - {at: cases.uplift.probes.centre.Hy, value: 130.61, rtol: 0.002, source: "a separate Galerkin solver; no printed value"}
  - {at: cases.uls.probes.centre.uz, value: -0.28373, rtol: 0.002, source: "a separate Galerkin solver; no printed value"}
  - {at: cases.uls.probes.centre.Hx, value: 248.55, rtol: 0.002, source: "a separate Galerkin solver; no printed value"}
