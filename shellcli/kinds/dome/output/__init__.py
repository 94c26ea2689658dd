"""From solved cases to what the user reads."""
