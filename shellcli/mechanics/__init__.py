"""Mechanics that the kinds share. Nothing here knows of decks, files or the terminal."""
