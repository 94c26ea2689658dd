"""Solving on cells, and what is read from any answer: tables, peaks, errors, modes and forces to design."""
