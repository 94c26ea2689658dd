"""What each name in a saddle roof's results stands for."""

from shellcli.kinds._net.output import tables
from shellcli.result import Quantity
from shellcli.units import AREA, DISPLACEMENT, FORCE, LENGTH, LINE_FORCE, MOMENT, NUMBER, PERCENT

QUANTITIES = {
    **tables.QUANTITIES,
    "nodes": Quantity(NUMBER, "clamped crossings"),
    "stretching_prestress": Quantity(FORCE, "horizontal, in one stretching cable"),
    "sag": Quantity(LENGTH, "high corners above the centre, in a rigid contour"),
    "rise": Quantity(LENGTH, "centre above the low corners, in a rigid contour"),
    "xi": Quantity(NUMBER, "flexibility of the contour: rigid up to 1.8, usable to 40"),
    "plan_area": Quantity(AREA, "inside the contour"),
    "net_area": Quantity(AREA, "the crossings' cells; the rest of a `plan` load goes to the contour"),
    "prestress_shift": Quantity(
        DISPLACEMENT,
        "greatest movement of the contour under the prestress",
        governs="max",
        short="of the contour, by prestress alone",
    ),
    "prestress_moment": Quantity(
        MOMENT,
        "greatest √(Mv² + Mh²) in the contour under the prestress",
        governs="max",
        short="in the contour, by prestress alone",
    ),
    "total_load": Quantity(FORCE, "on the net and the contour, positive downward"),
    "slack_segments": Quantity(NUMBER, "segments of the net that carry nothing", governs="max"),
    "carrying_force": Quantity(FORCE, "force in a carrying cable"),
    "stretching_force": Quantity(FORCE, "force in a stretching cable"),
    "brace_force": Quantity(FORCE, "force in a brace"),
    "batten_force": Quantity(FORCE, "force in a batten"),
    "contour_force": Quantity(FORCE, "axial force in the contour"),
    "contour_moment": Quantity(MOMENT, "√(Mv² + Mh²) in the contour"),
    "contour_torque": Quantity(MOMENT, "size of the torque in the contour"),
    "tie_force": Quantity(FORCE, "force in the tie", governs="either"),
    "K": Quantity(NUMBER, "tie_force over total_load"),
    "K_measured": Quantity(NUMBER, "K as found in a test"),
    "K_difference": Quantity(PERCENT, "computed K against measured"),
    "N_carrying": Quantity(FORCE, "force in the carrying cable"),
    "N_stretching": Quantity(FORCE, "force in the stretching cable"),
    "Hx": Quantity(LINE_FORCE, "horizontal force of the carrying cables, per width"),
    "Hy": Quantity(LINE_FORCE, "horizontal force of the stretching cables, per width"),
    "Mv": Quantity(MOMENT, "vertical bending moment in the contour"),
    "Mh": Quantity(MOMENT, "horizontal bending moment in the contour"),
    "offset": Quantity(LENGTH, "y of a carrying cable, or x of a stretching one, as drawn"),
    "deflection_ratio": Quantity(NUMBER, "deflection at the centre, over the lesser of sag and rise"),
    "terms": Quantity(NUMBER, "of the series"),
    "w_j": Quantity(DISPLACEMENT, "coefficient of φ^j in the deflection"),
}
HEADLINE = (
    "total_load",
    "uz_min",
    "uz_max",
    "carrying_force_max",
    "carrying_force_min",
    "stretching_force_max",
    "stretching_force_min",
)
MAIN = ("uz_min", "uz_max", "carrying_force_max", "stretching_force_min", "contour_moment_max")
CABLE_NOTE = "Tension is positive. `offset` is the y of a carrying cable, or the x of a stretching one."
