"""What the tube and the dome share, in the same rooms: keys of loads, and all that is read from a `State`."""
