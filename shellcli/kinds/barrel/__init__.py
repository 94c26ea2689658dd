"""Cylindrical roofs between end diaphragms, with edge beams, tendons and ribs. See docs/barrel.md."""
