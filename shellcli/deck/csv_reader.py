"""A table as a spreadsheet saves it, read into rows of text that remember their place.

What the file itself marks is detected: encoding, separator, header and decimal mark. What could be read in two ways is
refused or, where a harmless habit looks the same as a slip, read with a warning.
"""

import csv
import re
from collections.abc import Collection, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from shellcli.deck.text import decode
from shellcli.errors import DeckError, Problem, choices, shown

SEPARATORS = ",;\t|"
HEADER_WITHIN = 50  # rows, not counting comments and empty ones
MAX_COLUMNS = 20_000  # a spreadsheet's full width, which a stray format can fill with empty cells
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_FORMULA_ERROR = re.compile(r"#(N/A|REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!)")
_HEADING = re.compile(r"(.*?) ?(?:\[(.*)\]|\((.*)\)|, ?(.*))?")
_DIGITS = re.compile(r"([-+−]?)(\d(?:[\d.,'’]| (?=\d))*|[.,]\d+)(.*)", re.S)
_BARE = re.compile(r"[-+−]?[\d., ]+(?:[eE][-+]?\d+)?")
_EITHER = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")  # 1,250 or 1.250
_GROUPED = re.compile(r"([1-9]\d{0,2}([.,'’ ])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d*))?")


class Row(NamedTuple):
    """The cells that are not empty, by column. `line` is where the row starts in the file."""

    line: int
    cells: dict[str, str]


class Sheet(NamedTuple):
    """The rows that could be read, and a Problem for each of the others."""

    name: str
    rows: list[Row]
    problems: list[Problem]
    warnings: list[str]


class _Record(NamedTuple):
    line: int
    cells: list[str]


class _Column(NamedTuple):
    name: str  # empty if it has no heading
    unit: str = ""


def cell_problem(file: str, line: int, column: str | None, message: str) -> Problem:
    return Problem((), f"row {line}{f', column {column}' if column else ''}: {message}", line, file)


def read(
    data: bytes, name: str, *, texts: Sequence[str], numbers: Sequence[str], ignored: Sequence[str] = (), most: int
) -> Sheet:
    """The table in a file's bytes, with at most `most` rows. A fault of the whole file raises DeckError.

    Cells of the columns `numbers` come back with a decimal point, and with the heading's unit if it gives one.
    """
    if data.startswith(_WORKBOOKS):
        raise DeckError([Problem((), "this is a workbook or an archive, not text; save the sheet as CSV", file=name)])
    text, warnings = decode(data, name)
    lines = text.split("\n")
    known = {_folded(column): column for column in (*texts, *numbers, *ignored)}
    separator, header = _find_header(lines, known, name)
    columns = _columns(header, known, name, plain=texts)

    sheet, uneven = Sheet(name, [], [], warnings), []
    for count, record in enumerate(_body(lines, separator, header, sheet, numbers), 1):
        if count > most:
            raise DeckError([Problem((), f"the table has more rows than the limit of {most:,}", record.line, name)])
        if fault := _misplaced(record, columns, separator):
            sheet.problems.append(cell_problem(name, record.line, *fault))
            continue
        if len(record.cells) < len(columns) or (separator == "," and len(record.cells) > len(header.cells)):
            uneven.append(record.line)
        pairs = zip(columns, record.cells, strict=False)
        sheet.rows.append(Row(record.line, {c.name: cell for c, cell in pairs if cell and c.name not in ignored}))
    if not sheet.rows and not sheet.problems:
        raise DeckError([Problem((), "the table has a header but no rows", header.line, name)])
    if uneven:
        warnings.append(
            f"{Path(name).name}: the header has {len(columns)} cells, and row {uneven[0]} does not"
            f"{f' (nor do {len(uneven) - 1} more)' if uneven[1:] else ''}. Cells were matched to columns from the "
            "left: check that none is missing, and that no number is split by a decimal comma"
        )
    return _with_plain_numbers(sheet, {c.name: c.unit for c in columns if c.name in numbers}, separator)


def _folded(heading: str) -> str:
    """`Shear span`, `shear-span` and `ShearSpan` all name shear_span."""
    return re.sub(r"[\s_-]", "", heading).casefold()


def _heading(cell: str) -> _Column:
    """The folded name and the unit of `Width [mm]`, `Width (mm)` or `Width, mm`."""
    match = _HEADING.fullmatch(" ".join(cell[:200].split()))
    assert match
    unit = (match[2] or match[3] or match[4] or "").strip()
    return _Column(_folded(match[1]), "" if unit == "-" else unit)


def _records(lines: Sequence[str], separator: str, name: str) -> Iterator[_Record]:
    """Each row that is neither empty nor a comment. A quoted cell may run over several lines."""
    taken = 0
    start: int | None = None

    def feed() -> Iterator[str]:
        nonlocal taken, start
        for taken, line in enumerate(lines, 1):
            if start is None:
                bare = line.lstrip(" ")
                if not bare or (bare.startswith("#") and not _FORMULA_ERROR.match(bare)):
                    continue  # before it is parsed: a quotation mark in a comment opens nothing
                start = taken
            if line.count(separator) > MAX_COLUMNS:
                raise csv.Error(f"it has more than {MAX_COLUMNS:,} cells")
            yield line + "\n"
        if start is not None:
            raise csv.Error("a quotation mark opens a cell and is never closed")

    try:
        for raw in csv.reader(feed(), delimiter=separator, skipinitialspace=True):
            record, start = _Record(start or taken, [cell.strip() for cell in raw]), None
            first = next(filter(None, record.cells), None)
            if first and (not first.startswith("#") or _FORMULA_ERROR.match(first) or _among_values(record)):
                yield record
    except csv.Error as error:
        raise DeckError([cell_problem(name, start or taken, None, f"cannot be read: {error}")]) from None


def _among_values(record: _Record) -> bool:
    """A `#` that follows empty cells makes a comment only if nothing else is in the row."""
    return not record.cells[0] and sum(map(bool, record.cells)) > 1


def _find_header(lines: Sequence[str], known: dict[str, str], name: str) -> tuple[str, _Record]:
    """The separator and the row that give the most known headings; the first such row, if several do."""
    best: tuple[int, str, _Record] | None = None
    unreadable = None
    for separator in SEPARATORS:
        try:
            for record in islice(_records(lines, separator, name), HEADER_WITHIN):
                score = len({_heading(cell).name for cell in record.cells if cell} & known.keys())
                if score and (best is None or score > best[0]):
                    best = score, separator, record
        except DeckError as error:  # perhaps only because this is the wrong separator
            unreadable = unreadable or error
    if best is None:
        message = (
            "found no header. One of the first rows must name the columns, with commas, semicolons or tabs between "
            f"them and no # in front; allowed: {', '.join(known.values())}"
        )
        raise unreadable or DeckError([Problem((), message, file=name)])
    return best[1:]


def _columns(header: _Record, known: dict[str, str], name: str, *, plain: Collection[str]) -> list[_Column]:
    """The header's columns, up to the last that has a heading."""
    columns: list[_Column] = []
    problems = []
    last = max(index for index, cell in enumerate(header.cells) if cell)
    for cell in header.cells[: last + 1]:
        folded, unit = _heading(cell)
        column, fault = known.get(folded, ""), None
        if cell and not column:
            fault = f"unknown column; {choices(cell, known.values())}"
        elif column and any(column == other.name for other in columns):
            fault = f"the header has {column} twice; one would hide the other"
        elif unit and column in plain:
            fault = f"{column} is text, and takes no unit"
        if fault:
            problems.append(cell_problem(name, header.line, shown(cell), fault))
            if len(problems) == 20:
                break
        columns.append(_Column(column, unit))
    if problems:
        raise DeckError(problems)
    return columns


def _body(
    lines: Sequence[str], separator: str, header: _Record, sheet: Sheet, numbers: Sequence[str]
) -> Iterator[_Record]:
    """The rows under the header. A title above it is passed over, but not what looks like data."""
    keys = set(map(_folded, numbers))
    for record in _records(lines, separator, sheet.name):
        if record.line > header.line and record.cells != header.cells:  # joined files repeat their header
            yield record
        elif record.line < header.line:
            cells = list(filter(None, record.cells))
            figures = sum(bool(_BARE.fullmatch(cell[:100])) for cell in cells)
            named = any(_heading(cell.rstrip(":=")).name in keys for cell in cells)
            if (named and len(cells) > 1) or (figures and 2 * figures >= len(cells) and _fits(record, header)):
                message = (
                    f"this looks like data, but stands above the header (row {header.line}); move it, or put # first"
                )
                sheet.problems.append(cell_problem(sheet.name, record.line, None, message))


def _fits(record: _Record, header: _Record) -> bool:
    return 2 * sum(map(bool, record.cells)) > sum(map(bool, header.cells))


def _misplaced(record: _Record, columns: Sequence[_Column], separator: str) -> tuple[str | None, str] | None:
    """The column and the fault, if a row's cells do not line up with the header."""
    for index, cell in enumerate(record.cells):
        column = columns[index].name if index < len(columns) else ""
        if cell and not column:
            hint = "; a number with a decimal comma needs quotation marks, or semicolons between cells"
            return str(index + 1), f"got {shown(cell)} under no heading{hint if separator == ',' else ''}"
        if "\n" in cell and cell.count(separator) >= max(len(columns) - 1, 1):
            return column, "a quotation mark opens this cell and takes in the rows below it; close it or remove it"
        if _FORMULA_ERROR.fullmatch(cell) and index == 0:
            return column, f"got {shown(cell)}, a spreadsheet's error"
    return None


def _with_plain_numbers(sheet: Sheet, units: dict[str, str], separator: str) -> Sheet:
    """The sheet with its numbers spelled as in a deck. Those that are clear settle what 1,250 or 1.250 means."""
    marks = {_decimal_mark(cell) for row in sheet.rows for key, cell in row.cells.items() if key in units} - {None}
    rows = []
    for row in sheet.rows:
        cells, before = dict(row.cells), len(sheet.problems)
        for column in filter(units.__contains__, row.cells):
            try:
                number = _plain_number(cells[column], marks, separator)
                cells[column] = f"{number} {units[column]}".rstrip() if _BARE.fullmatch(number) else number
            except ValueError as error:
                sheet.problems.append(cell_problem(sheet.name, row.line, column, str(error)))
        if len(sheet.problems) == before:
            rows.append(Row(row.line, cells))
    return sheet._replace(rows=rows)


def _decimal_mark(cell: str) -> str | None:
    """The decimal mark that this cell proves, if it proves one."""
    match = _DIGITS.fullmatch(cell)
    if match is None or (_EITHER.fullmatch(match[2]) and not _has_exponent(match[3])):
        return None
    if (grouped := _GROUPED.fullmatch(match[2])) and not _EITHER.fullmatch(match[2]):
        return grouped[3] or {",": ".", ".": ","}.get(grouped[2])
    found = re.findall("[.,]", match[2])
    return found[0] if len(found) == 1 else None


def _has_exponent(rest: str) -> bool:
    return bool(re.match(r"[eE][-+]?\d", rest))


def _plain_number(cell: str, marks: Collection[str | None], separator: str) -> str:
    """Without thousands separators, and with a decimal point. What is no number is left for its key to refuse."""
    match = _DIGITS.fullmatch(cell)
    if match is None:
        return cell
    sign, digits, rest = match.groups()
    if either := _EITHER.fullmatch(digits):
        mark = either[1]
        if set(marks) == {mark} or _has_exponent(rest) or (not marks and (mark, separator) == (".", ",")):
            return f"{sign}{digits.replace(',', '.')}{rest}"
        raise ValueError(
            f"got {shown(cell)}, in which the {'comma' if mark == ',' else 'point'} could mark decimals or thousands; "
            f"write {digits.replace(mark, '')} or {digits}0"
        )
    if grouped := _GROUPED.fullmatch(digits):
        return f"{sign}{grouped[1].replace(grouped[2], '')}{'.' + grouped[4] if grouped[4] else ''}{rest}"
    return cell
