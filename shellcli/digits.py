"""A number as a table's cell or a picture's label shows it."""

DIGITS = 4


def is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def significant(value: float, digits: int = DIGITS) -> str:
    """To so many significant digits, trailing zeros kept."""
    if value == 0:
        return "0"
    scientific = f"{value:.{digits - 1}e}"
    exponent = int(scientific.partition("e")[2] or 99)
    if not -6 < exponent < max(7, digits):
        return scientific
    return f"{float(scientific):.{max(digits - 1 - exponent, 0)}f}"
