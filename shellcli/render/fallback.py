"""Readable stand-ins for the characters that a stream, or LaTeX's standard fonts, cannot show."""

import unicodedata
from functools import cache
from typing import Any

from shellcli.render.blocks import Block, Grid

_SIGNS = {
    "·": "*", "×": "x", "−": "-", "–": "-", "—": "-", "°": "deg", "≤": "<=", "≥": ">=", "±": "+/-", "√": "sqrt",
    "≈": "~", "∂": "d", "→": "->", "’": "'", "‘": "'", "“": '"', "”": '"', "′": "'", "″": "''", "≠": "!=", "ß": "ss",
    "ø": "o", "Ø": "O", "ł": "l", "Ł": "L", "«": '"', "»": '"', "∞": "inf", "λ": "lambda", "Λ": "Lambda",
}  # fmt: skip
_CYRILLIC = dict(
    zip(
        "абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґ",
        "a b v g d e yo zh z i y k l m n o p r s t u f kh ts ch sh shch ' y ' e yu ya i yi ye g".split(),  # noqa: SIM905
        strict=True,
    )
)


@cache
def plain(character: str) -> str:
    """One character in ASCII: ψ as psi, Ж as Zh, ² as 2, ä as a; failing those, its code point."""
    lower = character.lower()
    name = unicodedata.name(character, "")
    if character in _SIGNS:
        return _SIGNS[character]
    if lower in _CYRILLIC or name.startswith("GREEK"):
        word = _CYRILLIC.get(lower) or name.partition(" WITH")[0].split()[-1].lower()
        return word if character == lower else word.capitalize()
    bare = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return bare or f"<U+{ord(character):04X}>"


def encodable(text: str, encoding: str) -> str:
    """`text`, with a stand-in for each character that `encoding` lacks."""
    missing = {ord(c): plain(c) for c in set(text) if not c.isascii() and not c.encode(encoding, "ignore")}
    return text.translate(missing) if missing else text


def spelt_out(block: Block, encoding: str) -> Block:
    """A table with its stand-ins put in before it is laid out, so that its columns still line up."""

    def row(cells: Any) -> list[Any]:
        return [encodable(cell, encoding) if isinstance(cell, str) else cell for cell in cells]

    if not isinstance(block, Grid):
        return block
    return block._replace(header=row(block.header), units=row(block.units), rows=list(map(row, block.rows)))
