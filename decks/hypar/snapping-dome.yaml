# A very flat dome, followed past its load to find how much more it carries before it snaps through.
kind: hypar
title: Flat dome on hinged edges
max_factor: 2                    # limit_factor is reported if stability is lost by twice the load
steps: 20                        # rows of the load-deflection table
material: {E: 8 GPa, nu: 0.3}
shell: {plan: [6, 5], thickness: 30 mm, rise: {x: 50 mm, y: 40 mm}}
edges: hinged
loads:
  snow: [{type: plan, value: 0.5}]
probes:
  centre: {x: 3, y: 2.5}
