"""The keys of beams, columns, tendons and loads, and their rules."""
