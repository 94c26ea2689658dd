"""Folded plates, north lights and other prismatic roofs: any chain of plates, arcs and posts."""
