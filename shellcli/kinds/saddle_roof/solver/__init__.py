"""From a theory's equations to a converged answer and its peaks."""
