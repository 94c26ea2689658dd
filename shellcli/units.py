"""Dimensions, the deck's units, and numbers that carry a unit of their own."""

import math
import re
from typing import NamedTuple

from shellcli.errors import shown


class Dim(NamedTuple):
    """A sort of quantity. Two may share exponents: a displacement is a length, but on a scale of its own."""

    name: str
    force: int = 0
    length: int = 0
    symbol: str = ""  # the unit, where it does not depend on the deck's


NUMBER = Dim("plain number")
ANGLE = Dim("angle", symbol="deg")
ROTATION = Dim("rotation", symbol="rad")
PERCENT = Dim("percentage", symbol="%")
TEMPERATURE = Dim("temperature change", symbol="K")
LENGTH = Dim("length", length=1)
DISPLACEMENT = Dim("displacement", length=1)
AREA = Dim("area", length=2)
SECOND_MOMENT = Dim("second moment of area", length=4)
FORCE = Dim("force", force=1)
MOMENT = Dim("moment", force=1, length=1)
LINE_FORCE = Dim("force per length", force=1, length=-1)
LINE_MOMENT = Dim("moment per length", force=1)
STRESS = Dim("force per area", force=1, length=-2)
UNIT_WEIGHT = Dim("force per volume", force=1, length=-3)

_LBF = 4.4482216152605
METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
NEWTONS = {"N": 1.0, "kN": 1e3, "MN": 1e6, "kgf": 9.80665, "tf": 9806.65, "lbf": _LBF, "kip": 1e3 * _LBF}
_SYMBOLS = {  # symbol: (size in N and m, exponent of force, exponent of length)
    **{name: (size, 0, 1) for name, size in METRES.items()},
    **{name: (size, 1, 0) for name, size in NEWTONS.items()},
    **{f"{prefix}Pa": (size, 1, -2) for prefix, size in (("", 1.0), ("k", 1e3), ("M", 1e6), ("G", 1e9))},
    **{f"{prefix}si": (size * _LBF / 0.0254**2, 1, -2) for prefix, size in (("p", 1), ("k", 1e3))},
    **{
        f"{prefix}{letter}f": (size * _LBF / 0.3048**power, 1, -power)
        for prefix, size in (("p", 1), ("k", 1e3))
        for letter, power in (("l", 1), ("s", 2), ("c", 3))
    },
    "kips": (1e3 * _LBF, 1, 0),
}
_FOLDED = {name.lower(): unit for name, unit in _SYMBOLS.items()}
_OTHER_PREFIX = {"mN", "mn", "mPa", "Mm"}  # letter case decides between milli and mega, so these are never folded
_FIXED = {
    ANGLE: {"°": 1.0, "º": 1.0, "deg": 1.0, "degree": 1.0, "degrees": 1.0, "rad": 180 / math.pi},
    ROTATION: {"rad": 1.0, "°": math.pi / 180, "deg": math.pi / 180},
    TEMPERATURE: {"k": 1.0, "°c": 1.0, "c": 1.0, "degc": 1.0},
    NUMBER: {"%": 0.01},
}
_PLAIN = str.maketrans("−–‑²³⁴\u00a0\u202f\u2009", "---234   ")
_RAISED = {1: "", 2: "²", 3: "³", 4: "⁴"}
_NUMBER = re.compile(
    r"([-+]? ?(?:\d{1,3}(?: \d{3}(?!\d))+|\d+(?:_\d+)*|(?=[.,]\d))(?:[.,]\d*)*(?:[eE][-+]?\d+)?) *(.*)", re.A | re.S
)
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")
_FACTOR = re.compile(r"([A-Za-z]+)(?:\^|\*\*)?(-?[1-4])?")
LARGEST = 1e30


class Units(NamedTuple):
    """The length and force in which a deck's bare numbers, and its results, are given."""

    length: str = "m"
    force: str = "kN"

    def size(self, dim: Dim) -> float:
        """One deck unit of `dim`, in newtons and metres."""
        return NEWTONS[self.force] ** dim.force * METRES[self.length] ** dim.length

    def label(self, dim: Dim) -> str:
        """The unit as printed: kN/m², m⁴, deg."""
        if dim == LINE_MOMENT:
            return f"{self.force}·{self.length}/{self.length}"
        if not dim.length:
            return self.force if dim.force else dim.symbol
        length = self.length + _RAISED[abs(dim.length)]
        if dim.length < 0:
            return f"{self.force if dim.force else 1}/{length}"
        return f"{self.force}·{length}" if dim.force else length

    def read(self, value: object, dim: Dim) -> float:
        """A number, or text such as `80 mm`, in these units. ValueError says what is wrong with it."""
        if isinstance(value, str):
            number, unit = split_number(value)
            if unit:
                number = float(f"{number * self._factor(unit, dim, value):.15g}")
        elif isinstance(value, bool) or not hasattr(value, "__float__") or getattr(value, "ndim", None):
            raise ValueError(f"got {shown(value)}; a number is needed")
        else:
            number = math.inf if isinstance(value, int) and abs(value) > LARGEST else float(value)
        if not abs(number) <= LARGEST:
            raise ValueError(f"got {shown(number)}; a finite number is needed, of size at most {LARGEST:g}")
        return number

    def _factor(self, unit: str, dim: Dim, text: str) -> float:
        if dim in _FIXED:
            if unit.lower() in _FIXED[dim]:
                return _FIXED[dim][unit.lower()]
            allowed = "no unit" if dim == NUMBER else " or ".join(_FIXED[dim])
            raise ValueError(f"got {shown(text)}; this key is {_a(dim)}, and takes {allowed}")
        wanted = f"this key is {_a(dim)}, such as {self.label(dim)}"
        parsed = _parse_unit(unit)
        if parsed is None:
            raise ValueError(
                f"got {shown(text)}, with the unknown unit {shown(unit)}; {wanted}. "
                f"Units are built from {', '.join(_SYMBOLS)}"
            )
        if parsed[1:] != (dim.force, dim.length):
            raise ValueError(f"got {shown(text)}, which has the wrong dimension; {wanted}")
        return parsed[0] / self.size(dim)


def split_number(text: str) -> tuple[float, str]:
    """The number at the start of `text`, and the unit after it. A decimal comma is read; an ambiguous one refused."""
    match = _NUMBER.fullmatch(text.translate(_PLAIN).strip()) if len(text) <= 100 else None
    if match is None:
        raise ValueError(f"got {shown(text)}; a finite number is needed")
    digits = match[1].replace(" ", "")
    if "," in digits and (_THOUSANDS.fullmatch(digits) or digits.count(",") > 1 or "." in digits):
        raise ValueError(
            f"got {shown(text)}, in which the comma could mark decimals or thousands; "
            "write a decimal point, and no thousands separator"
        )
    if digits.count(".") > 1:
        raise ValueError(f"got {shown(text)}; a number has one decimal point, and no thousands separator")
    return float(digits.replace(",", ".")), match[2]


def _parse_unit(unit: str) -> tuple[float, int, int] | None:
    size, force, length = 1.0, 0, 0
    unit = re.sub(r"\b([kM]?N)(mm|cm|m)(?![A-Za-z])", r"\1 \2", unit.replace("**", "^"))  # kNm is kN·m
    for position, part in enumerate(unit.split("/")):
        for factor in re.split(r"[ *·⋅.]+", part.strip()):
            match = _FACTOR.fullmatch(factor)
            if match is None or match[1] in _OTHER_PREFIX or match[1].lower() not in _FOLDED:
                return None
            known = _FOLDED[match[1].lower()]
            power = int(match[2] or 1) * (-1 if position else 1)
            size, force, length = size * known[0] ** power, force + known[1] * power, length + known[2] * power
            if max(abs(force), abs(length)) > 8:
                return None
    return size, force, length


def _a(dim: Dim) -> str:
    return f"{'an' if dim.name[0] in 'aeiou' else 'a'} {dim.name}"
