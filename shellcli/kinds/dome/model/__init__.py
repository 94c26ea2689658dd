"""The structure and its loads, as plain numbers."""
