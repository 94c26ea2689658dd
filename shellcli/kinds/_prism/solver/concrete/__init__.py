"""What concrete asks of the analysis: the tendons' losses, and the forces for a design."""
