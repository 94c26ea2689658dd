"""What is asked of a result: a value by its path, a governing value, the deck's `expect` lines, and the glance."""
