"""All that is reported of one case, as numbers, and how far each has converged."""
