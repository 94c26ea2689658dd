"""A Result as the blocks of a document, before any format is chosen: what is printed, and in which order."""
