"""Domes, whole tanks, silos and cooling towers: a chain of shells of revolution, with rings."""
