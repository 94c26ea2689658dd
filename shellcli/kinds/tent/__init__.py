"""An inner pavilion of a tent-and-cable roof, after Oras (1984)."""
