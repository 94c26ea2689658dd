"""What the kinds that are nets share, in a kind's rooms. It is no kind itself; the solver is `mechanics/net/`."""
