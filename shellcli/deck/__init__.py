"""Reading a deck: bytes to text, text to values, values to a checked model."""
