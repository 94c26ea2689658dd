"""Buckling and vibration: the stresses and the masses that `mechanics.prism` needs."""
