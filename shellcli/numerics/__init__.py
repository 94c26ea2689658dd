"""Numerical methods. Nothing here knows of shells, cables, decks or files."""
