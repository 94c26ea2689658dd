"""From a theory's harmonics to the state of each case, and its buckling and vibration."""
