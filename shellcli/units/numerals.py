"""Numbers as engineers write them: 0,08 and 3·10⁴, 3½ in, 30'-6" and 38°15'. What has two readings is refused."""

import re
import unicodedata

from shellcli.errors import shown
from shellcli.spelling import as_typed

LONGEST = 100  # characters

_SIGNS = str.maketrans(
    {
        **dict.fromkeys("−–—‑‐", "-"),
        **dict.fromkeys("\u00a0\u202f\u2009", " "),
        **dict.fromkeys("’′´", "'"),
        **dict.fromkeys("”″", '"'),
        **dict.fromkeys("·⋅∙•×✕", "*"),
        **dict.fromkeys("º˚", "°"),
        **dict.fromkeys("⁄∕", "/"),
    }
)
_SMALL_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻₀₁₂₃₄₅₆₇₈₉", "0123456789+-0123456789")
_RAISED = "[⁰¹²³⁴-⁹]"

_DECIMAL = r"(?:\d{1,3}(?: \d{3}(?!\d))+|\d{1,3}(?:'\d{3}(?![\d\"]))+|\d+(?:_\d+)*|(?=[.,]\d))(?:[.,]\d*)*"
_TEN_TO = r"10 ?\^ ?[({]?(?P<exponent>[-+]?\d{1,3})(?!\d|[.,]\d)[)}]?"
_POWER = re.compile(rf"(?:(?P<digits>{_DECIMAL}?)(?: ?[*xXхХ] ?| ))?{_TEN_TO}", re.A)
_FRACTION = re.compile(r"(?:(?P<whole>\d+)[ -])?(?P<over>[1-9]\d?)/(?P<under>[1-9]\d{0,3})(?![\d.,])", re.A)
_PLAIN = re.compile(rf"(?P<digits>{_DECIMAL})(?:[eE]\^?(?P<exponent>[-+]?\d+))?", re.A)
_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")

_FEET = re.compile(r"(?:'|ft\.?|feet|foot) ?(?P<dash>-)? ?(?P<inches>[\d.].*)", re.I)
_INCH_MARKS = ('"', "in", "in.", "inch", "inches")
_DEGREES = re.compile(
    r"(?:°|deg) ?(?P<minutes>\d+(?:[.,]\d+)?) ?(?:'|min)(?: ?(?P<seconds>\d+(?:[.,]\d+)?) ?(?:\"|sec))?", re.I
)
_MARKS = {"'": "ft", '"': "in"}
_OPERATOR = re.compile(r"[-+^]|\( ?[-\d.]|[*/:÷xXхХ] ?[-(\d.]")
_SUM_OF_QUANTITIES = re.compile(r"\+| - |[*/] ?\d")


def plain_signs(text: str) -> str:
    """The text with the keyboard's signs for a typesetter's. Raised digits become a power, never more digits."""
    text = as_typed(text)
    if not text.isascii():
        text = re.sub(f"(?<![⁺⁻])(?<!{_RAISED})⁰(?!{_RAISED})", "°", text.translate(_SIGNS))  # 38⁰ means degrees
        text = re.sub(f"{_RAISED}+/[₀-₉]+", lambda fraction: f" {fraction[0].translate(_SMALL_DIGITS)}", text)
        text = re.sub(f"[⁺⁻]?{_RAISED}+", lambda power: f"^{power[0].translate(_SMALL_DIGITS)}", text)
        text = re.sub("[¼-¾⅐-⅞]", lambda part: f" {unicodedata.normalize('NFKD', part[0]).replace('⁄', '/')}", text)
    return " ".join(text.replace("**", "^").replace("''", '"').split())


def split_number(text: str) -> tuple[float, str]:
    """The number at the start of `text`, and the unit after it. ValueError says what is wrong with it."""
    try:
        if len(text) > LONGEST:
            raise ValueError("a finite number is needed")
        plain = plain_signs(text)
        sign = -1.0 if plain.startswith("-") else 1.0
        number, unit = _with_smaller_parts(*_unsigned(re.sub(r"^[-+] ?", "", plain)))
        _require_no_arithmetic(unit, text)
    except ValueError as fault:
        raise ValueError(f"got {shown(text)}; {fault}") from None
    return sign * number, _MARKS.get(unit, unit)


def _unsigned(text: str) -> tuple[float, str]:
    """A fraction, a power of ten or a decimal number, and what follows it."""
    if (match := _FRACTION.match(text)) and _is_proper(int(match["over"]), int(match["under"])):
        number = float(match["whole"] or 0) + int(match["over"]) / int(match["under"])
    elif match := _POWER.match(text) or _PLAIN.match(text):
        number = _decimal(match["digits"] or "1", match["exponent"])
    elif re.match(r"[=(] ?[-\d.(]|(?:sqrt|√|pi|π)", text):
        raise ValueError("arithmetic is not worked out; write the result")
    else:
        raise ValueError("a finite number is needed")
    return number, text[match.end() :].strip()


def _is_proper(over: int, under: int) -> bool:
    """1/6 and 11/16 are numbers; 31/2 has lost a space, and 15/20 may be two values."""
    return over < under and (over < 10 or under in (16, 32, 64))


def _decimal(digits: str, exponent: str | None) -> float:
    digits = digits.replace(" ", "").replace("'", "")
    if "," in digits and ((_THOUSANDS.fullmatch(digits) and not exponent) or digits.count(",") > 1 or "." in digits):
        raise ValueError("the comma could mark decimals or thousands. Write a decimal point, and no other mark")
    if digits.count(".") > 1:
        raise ValueError("a number has one decimal point, and no thousands separator")
    return float(f"{digits.replace(',', '.')}e{exponent or 0}")


def _with_smaller_parts(number: float, rest: str) -> tuple[float, str]:
    """Feet with the inches that follow them, or degrees with their minutes and seconds."""
    if feet := _FEET.fullmatch(rest):
        inches, mark = _unsigned(feet["inches"])
        if mark.lower() in _INCH_MARKS or (feet["dash"] and not mark):
            if inches >= 12 or not number.is_integer():
                raise ValueError("write whole feet, and fewer than 12 inches after them")
            return number + inches / 12, "ft"
    if degrees := _DEGREES.fullmatch(rest):
        minutes, seconds = (float((degrees[part] or "0").replace(",", ".")) for part in ("minutes", "seconds"))
        if max(minutes, seconds) >= 60 or not number.is_integer():
            raise ValueError("write whole degrees, and fewer than 60 minutes and seconds after them")
        return number + minutes / 60 + seconds / 3600, "°"
    return number, rest


def _require_no_arithmetic(unit: str, text: str) -> None:
    """Sums are not worked out: 3·104 is more often a 3·10⁴ that lost its raised digit in copying than it is 312."""
    if unit.startswith("^") and "^" not in text and "**" not in text:
        raise ValueError(
            "a raised digit is read as a power of ten only, as in 3·10⁴. Here it may be a footnote mark: "
            "leave it off, or work out the power"
        )
    if _OPERATOR.match(unit) or _SUM_OF_QUANTITIES.search(unit):
        raise ValueError("arithmetic is not worked out; write the result")
