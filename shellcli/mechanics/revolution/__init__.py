"""Any shell of revolution, by harmonics round its axis: `harmonic` has one of them, and `meridian` the shell."""
