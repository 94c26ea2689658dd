"""Tank walls, silos, chimneys and pipes: closed circular cylinders and truncated cones."""
