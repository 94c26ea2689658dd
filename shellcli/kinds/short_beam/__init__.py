"""Shear capacity of short reinforced-concrete beams without stirrups."""
