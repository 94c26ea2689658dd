"""A long thin plate between immovable hinges (Kulbach, 1984)."""
