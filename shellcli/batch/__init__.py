"""Work on many decks or many variants of one: finding them, running them, and comparing their results."""
