"""What the printout and the report say of the method."""

METHOD = (
    "An inner pavilion of an endless, equally loaded field (Oras, 1984): a net of warp and weft threads, sliding on "
    "its cables. The answer is that of the net with these divisions. Cable forces and deflections settle as it is "
    "refined, and mesh_error says how far they may still be out. The peak tensions, at the mast head and the corners, "
    "keep growing.",
    "A thread segment has the tension T = E (s/l − 1) per unstressed width, never below 0. The secant modulus follows "
    "T_weft/T_warp: the segment's own T against the mean of the other family at its two ends. The fabric has no shear "
    "stiffness, no weight and no creep. Each panel is cut flat. No strength is checked.",
    "A cable has one force N along its length S, and stays in its vertical plane. It is pulled to its prestress and "
    "locked at the length S0; then N = prestress + EA (S/S0 − 1), never below 0. The mast head and the low supports do "
    "not move. Loads are vertical, and keep their size as the fabric moves.",
    "With the moduli frozen the energy is convex, and its least value is found by Newton's method. The moduli are then "
    "updated, with Anderson's (1965) mixing, until both settle. Every load stage starts from the prestressed state.",
)
