"""What the printout and the report say of the method."""

METHOD = (
    "Straight, weightless, elastic segments with large displacements. A cable carries no compression. Each case is "
    "solved whole, from the prestressed state, and its balance and stability are checked.",
    "A segment of length L carries N = EA (L/L0 − 1 − alpha·ΔT), with L0 its unstressed length. Bars do not buckle "
    "between their nodes. A beam segment is one corotational Euler-Bernoulli element with Saint-Venant torsion "
    "(Battini and Pacoste, 2002). Loads keep their size and direction. No strength is checked.",
    "Forms are found by force densities (Schek, 1974). Equilibrium is the least of the potential energy, found by "
    "Newton's method; with bars or beams the load is raised in steps, through stable states only. "
    "Where slackening cables let a strut tilt a little and then catch it, that jump is followed, with a warning.",
)
