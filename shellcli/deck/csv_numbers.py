"""Numbers as spreadsheets spell them. The clear cells of a file settle what its 1,250 or 1.250 means."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from shellcli.errors import shown

_PARTS = re.compile(r"([-+−]?)(\d(?:[\d.,'’]| (?=\d))*|[.,]\d+)(.*)", re.S)  # sign, digits, exponent and unit
_BARE = re.compile(r"[-+−]?[.,]?\d[\d., ]*(?:[eE][-+]?\d+)?")
_EXPONENT = re.compile(r"[eE][-+]?\d")
_EITHER = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = re.compile(r"([1-9]\d{0,2}([.,'’ ])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d*))?")


def is_bare(cell: str) -> bool:
    """Whether a cell looks like a number with no unit."""
    return bool(_BARE.fullmatch(cell))


class Spelling(NamedTuple):
    """The marks that a file is known to use."""

    decimal: set[str]
    thousands: set[str]

    @classmethod
    def of(cls, cells: Iterable[str], separator: str) -> "Spelling":
        found = cls(set(), set())
        for match in filter(None, map(_PARTS.fullmatch, cells)):
            digits = match[2]
            if _EITHER.fullmatch(digits):
                continue
            if grouped := _GROUPED.fullmatch(digits):
                found.thousands.add(grouped[2])
                found.decimal.update(grouped[3] or "")
            elif len(marks := re.findall("[.,]", digits)) == 1:
                found.decimal.update(marks)
        if separator == "," and not found.decimal:  # spreadsheets with a decimal comma save with semicolons
            found.decimal.add(".")
        return found

    def plain(self, cell: str) -> str:
        """The cell as a deck would spell it. What is no number is left as it is, for its key to refuse."""
        match = _PARTS.fullmatch(cell)
        if match is None:
            return cell
        sign, digits, rest = match.groups()
        if either := _EITHER.fullmatch(digits):
            mark = either[1]
            if _EXPONENT.match(rest) or (self.decimal == {mark} and mark not in self.thousands):
                return f"{sign}{digits.replace(',', '.')}{rest}"
            if mark in self.decimal or mark not in self.thousands:
                raise ValueError(
                    f"got {shown(cell)}, in which the {'comma' if mark == ',' else 'point'} could mark thousands or "
                    f"decimals; write {digits.replace(mark, '')} or {digits}0"
                )
        if grouped := _GROUPED.fullmatch(digits):
            return f"{sign}{grouped[1].replace(grouped[2], '')}{'.' + grouped[4] if grouped[4] else ''}{rest}"
        return cell
