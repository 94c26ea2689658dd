"""A barrel as a prism of arcs, for its buckling and its vibration: its section, its stresses and its masses."""
