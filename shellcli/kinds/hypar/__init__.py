"""Shallow shells on a rectangular plan: twisted, saddle-shaped or domed, at large deflections."""
