"""What a folded plate adds to the output that it shares with a barrel."""
