"""The units that a number may carry, in their usual spellings, and products such as kN/m² that are built from them."""

import math
import re
from typing import NamedTuple

from shellcli.errors import shown
from shellcli.spelling import TO_CYRILLIC, TO_LATIN


class Unit(NamedTuple):
    size: float  # in newtons and metres
    force: int = 0  # the exponents
    length: int = 0


_KGF, _LBF, _FOOT, _INCH = 9.80665, 4.4482216152605, 0.3048, 0.0254
METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": _FOOT, "in": _INCH, "dm": 0.1}
NEWTONS = {"N": 1.0, "kN": 1e3, "MN": 1e6, "kgf": _KGF, "tf": 9806.65, "lbf": _LBF, "kip": 1e3 * _LBF, "daN": 10.0}
_PASCALS = {"Pa": 1.0, "hPa": 100.0, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "bar": 1e5, "mbar": 100.0}
_SYMBOLS = {
    **{name: Unit(size, length=1) for name, size in METRES.items()},
    **{name: Unit(size, force=1) for name, size in NEWTONS.items()},
    **{name: Unit(size, 1, -2) for name, size in _PASCALS.items()},
    **{
        prefix + letters: Unit(size * _LBF / length**power, 1, -power)
        for prefix, size in (("p", 1), ("k", 1e3))
        for letters, length, power in (("si", _INCH, 2), ("lf", _FOOT, 1), ("sf", _FOOT, 2), ("cf", _FOOT, 3))
    },
}
_OTHER_SPELLINGS = {  # a mass stands for its weight under standard gravity
    "m": "metre metres meter meters м",
    "cm": "centimetre centimetres centimeter centimeters см",
    "mm": "millimetre millimetres millimeter millimeters мм",
    "ft": "foot feet",
    "in": "inch inches",
    "dm": "дм",
    "N": "newton newtons Н",
    "kN": "kilonewton kilonewtons кН",
    "MN": "МН",
    "kgf": "kg kp кгс кг",
    "tf": "tonne tonnes Mp тс т",
    "lbf": "lb lbs pound pounds",
    "kip": "kips",
    "daN": "даН",
    "Pa": "Па",
    "kPa": "кПа",
    "MPa": "МПа",
    "GPa": "ГПа",
    "bar": "бар",
}
_FOLDED = {word.lower(): name for name in _SYMBOLS for word in (name, *_OTHER_SPELLINGS.get(name, "").split())}
_MILLI_OR_MEGA = {"mN", "mn", "mPa", "Mm", "мН", "мн", "мПа", "Мм"}  # only letter case tells, so it is not folded
_TWO_MEANINGS = {
    "k": "could mean kips or thousands; write kip, or the number in full",
    **dict.fromkeys(
        ("t", "ton", "tons", "tonf"), "could mean metric tonnes or short or long tons; write tf, or give it in kip"
    ),
}

_CELSIUS = ("K", "°C", "C", "degC", "°K", "К", "°С", "С", "град")
DEGREES = {**dict.fromkeys(("°", "deg", "degree", "degrees", "град"), 1.0), "gon": 0.9}
DEGREES |= dict.fromkeys(("rad", "рад"), 180 / math.pi)
KELVINS = dict.fromkeys(_CELSIUS, 1.0) | dict.fromkeys(("°F", "F", "degF"), 5 / 9)  # of a difference

_FACTOR = re.compile(r"([^\W\d_]+)\^?(-?[1-4])?")
_REWRITTEN = (
    (r"^\[(.*)\]$|^\((.*)\)$", r"\1\2"),
    (r"/ ?\(([^()/]*)\)$", r"/\1"),
    (r" per ", "/"),
    (r"^(?:g/cm|г/см)\^?3$", "tf/m3"),
    (r"\b(?:sq|кв)\.? ?([^\W\d_]+)", r"\g<1>2"),
    (r"\b(?:cu|куб)\.? ?([^\W\d_]+)", r"\g<1>3"),
    (r"\bп(?:ог)?\.? ?м\b", "м"),  # a running metre
    (r"\b([kKM]?N|tf|kgf|к?Н)(mm|cm|m|м)(?![^\W\d_])", r"\1 \2"),  # kNm is kN·m
)


class Unknown(ValueError):
    """No such unit. The message lists those that there are."""


def symbol(word: str, *, customary: bool) -> str:
    """The symbol of a unit's name. `customary` says that lengths are feet or inches: k is a kip, t no tonne."""
    if word in _MILLI_OR_MEGA:
        raise ValueError(f"{shown(word)} could mean milli or mega; write MN, MPa or mm")
    if word.lower() == ("k" if customary else "t"):
        return "kip" if customary else "tf"
    if word.lower() in _TWO_MEANINGS:
        raise ValueError(f"{shown(word)} {_TWO_MEANINGS[word.lower()]}")
    for spelling in (word, word.translate(TO_LATIN), word.translate(TO_CYRILLIC)):  # as in кH with a Latin H
        if spelling.lower() in _FOLDED and spelling not in _MILLI_OR_MEGA:
            return _FOLDED[spelling.lower()]
    raise Unknown(f"Units are built from {', '.join(_SYMBOLS)}")


def spellings(symbol: str) -> tuple[str, ...]:
    return (*_OTHER_SPELLINGS.get(symbol, "").split(), *{"kip": "k", "tf": "t"}.get(symbol, ""))


def is_customary(length: str) -> bool:
    return _FOLDED.get(length.lower()) in ("ft", "in")


def product(text: str, *, customary: bool) -> Unit:
    """A unit such as kN/m2, lb/sq ft or кгс·м. A length in it overrules `customary`."""
    factors = _factors(text)
    if lengths := [word for word, _ in factors if _FOLDED.get(word.lower()) in METRES]:
        customary = is_customary(lengths[0])
    size, force, length = 1.0, 0, 0
    for word, power in factors:
        unit = _SYMBOLS[symbol(word, customary=customary)]
        size, force, length = size * unit.size**power, force + unit.force * power, length + unit.length * power
    return Unit(size, force, length)


def _factors(text: str) -> list[tuple[str, int]]:
    """Each word with its exponent. What has no such form is kept whole, as a word that no unit has."""
    for pattern, replacement in _REWRITTEN:
        text = re.sub(pattern, replacement, text)
    factors: list[tuple[str, int]] = []
    for position, part in enumerate(text.split("/")):
        for factor in re.split(r"[ *.]+|-(?!\d)", part.strip(" .")):
            match = _FACTOR.fullmatch(factor)
            if match is None or len(factors) == 6:
                return [(text, 1)]
            factors.append((match[1], int(match[2] or 1) * (-1 if position else 1)))
    return factors
