"""Tendons and the design, added to a Result."""
