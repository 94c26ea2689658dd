"""A roof, its loads and the answer to them, as numbers."""
