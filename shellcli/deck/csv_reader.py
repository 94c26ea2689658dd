"""A table as a spreadsheet saves it, read into rows of text that remember their place.

What the file itself marks is detected: encoding, separator, header and decimal mark. What could be read in two ways is
refused or, where a harmless habit looks the same as a slip, read with a warning.
"""

import csv
import math
import re
from collections.abc import Collection, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from shellcli.deck.csv_numbers import ColumnUnit, Spelling, is_bare
from shellcli.deck.text import decode
from shellcli.errors import DeckError, Problem, choices, shown
from shellcli.spelling import as_typed
from shellcli.units import split_number

SEPARATORS = ",;\t|"
HEADER_WITHIN = 50  # rows, not counting comments and empty ones
MAX_COLUMNS = 20_000  # a spreadsheet's full width, which a stray format can fill with empty cells
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_FORMULA_ERROR = re.compile(r"#(N/A|REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!)")
_HEADING = re.compile(r"(.*?) ?(?:\[(.*)\]|\((.*)\)|, ?(.*))?")
_UNIT = re.compile(r"[\[(]?(?:-|[^\W\d_¹²³¼-¾](?:[^\W\d_]|[234/^. ]){0,11})[\])]?")
_TOTAL = re.compile(r"((grand |sub)?totals?|sum|summe|kokku|итого|всего):?", re.I)
_AVERAGE = re.compile(r"(average|mean|mittelwert|keskmine|среднее):?", re.I)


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
    lines = text.replace("\0", " ").split("\n")
    known = {_folded(column): column for column in (*texts, *numbers, *ignored)}
    separator, header = _find_header(lines, known, name)
    columns = _columns(header, known, name, plain=texts)

    sheet, uneven = Sheet(name, [], [], warnings), []
    for count, record in enumerate(_body(lines, separator, header, sheet, numbers), 1):
        if count > most:
            raise DeckError([Problem((), f"the table has more rows than the limit of {most:,}", record.line, name)])
        if fault := _fault(record, columns, separator):
            sheet.problems.append(cell_problem(name, record.line, *fault))
            continue
        if count == 1 and _is_units(record, columns, numbers):
            columns = _with_units(columns, record, name)
            continue
        if len(record.cells) < len(columns) or (separator == "," and len(record.cells) > len(header.cells)):
            uneven.append(record.line)
        pairs = zip(columns, record.cells, strict=False)
        cells = {column.name: " ".join(cell.split()) for column, cell in pairs if cell and column.name not in ignored}
        sheet.rows.append(Row(record.line, cells))
    if not sheet.rows and not sheet.problems:
        raise DeckError([Problem((), "the table has a header but no rows", header.line, name)])
    if uneven:
        warnings.append(
            f"{Path(name).name}: the header has {len(columns)} cells, and row {uneven[0]} does not"
            f"{f' (nor do {len(uneven) - 1} more)' if uneven[1:] else ''}. Cells were matched to columns from the "
            "left: check that none is missing, and that no number is split by a decimal comma"
        )
    sheet = _with_plain_numbers(sheet, _units(columns, numbers, header, name), separator)
    if _summarises(sheet.rows, numbers):
        warnings.append(
            f"{Path(name).name}: row {sheet.rows[-1].line} looks like the sum or the average of the rows above it, "
            "but was read as one of them; if it is not, put # first"
        )
    return sheet


def _folded(heading: str) -> str:
    """`Shear span`, `shear-span` and `ShearSpan` all name shear_span."""
    return re.sub(r"[\s_-]", "", as_typed(heading)).casefold()


def _heading(cell: str) -> _Column:
    """The folded name and the unit of `Width [mm]`, `Width (mm)` or `Width, mm`."""
    match = _HEADING.fullmatch(" ".join(as_typed(cell[:200]).split()))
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
            fault = f"unknown column; {choices(folded, known.values())}"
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
            figures = sum(map(is_bare, cells))
            named = any(_heading(cell.rstrip(":=")).name in keys for cell in cells)
            if (named and len(cells) > 1) or (figures and 2 * figures >= len(cells) and _fits(record, header)):
                message = (
                    f"this looks like data, but stands above the header (row {header.line}); move it, or put # first"
                )
                sheet.problems.append(cell_problem(sheet.name, record.line, None, message))


def _fits(record: _Record, header: _Record) -> bool:
    return 2 * sum(map(bool, record.cells)) > sum(map(bool, header.cells))


def _fault(record: _Record, columns: Sequence[_Column], separator: str) -> tuple[str | None, str] | None:
    """The column and the fault, if a row is not data or its cells do not line up with the header."""
    first = next(filter(None, record.cells))
    if _TOTAL.fullmatch(first) or (len(record.cells) == 1 and len(columns) > 2):
        return None, f"{shown(first)} looks like a total or a note, not data; remove the row, or put # first"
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


def _is_units(record: _Record, columns: Sequence[_Column], numbers: Collection[str]) -> bool:
    """Whether a row has words under the columns of numbers, and nothing to speak of under the others."""
    filled = [(column.name in numbers, cell) for column, cell in zip(columns, record.cells, strict=False) if cell]
    return any(numeric for numeric, _ in filled) and all(
        _UNIT.fullmatch(cell) if numeric else cell.strip("[]()").casefold() in ("", "-", "unit", "units")
        for numeric, cell in filled
    )


def _with_units(columns: Sequence[_Column], record: _Record, name: str) -> list[_Column]:
    """The columns with the units of the row under the header."""
    found = list(columns)
    for index, (column, cell) in enumerate(zip(columns, record.cells, strict=False)):
        if (unit := cell.strip("[]() ")) not in ("", "-"):
            if column.unit not in ("", unit):
                message = f"got the unit {shown(unit)}, but the heading has {shown(column.unit)}"
                raise DeckError([cell_problem(name, record.line, column.name, message)])
            found[index] = column._replace(unit=unit)
    return found


def _units(columns: Sequence[_Column], numbers: Collection[str], header: _Record, name: str) -> dict[str, ColumnUnit]:
    units, problems = {}, []
    for column in (column for column in columns if column.name in numbers):
        try:
            units[column.name] = ColumnUnit.of(column.unit)
        except ValueError as error:
            problems.append(cell_problem(name, header.line, column.name, str(error)))
    if problems:
        raise DeckError(problems)
    return units


def _with_plain_numbers(sheet: Sheet, units: dict[str, ColumnUnit], separator: str) -> Sheet:
    """The sheet with its numbers spelled as in a deck, each with its column's unit unless it has its own."""
    spelling = Spelling.of((cell for row in sheet.rows for key, cell in row.cells.items() if key in units), separator)
    rows = []
    for row in sheet.rows:
        cells, before = dict(row.cells), len(sheet.problems)
        for column in filter(units.__contains__, row.cells):
            try:
                cells[column] = units[column].applied(spelling.plain(cells[column]))
            except ValueError as error:
                sheet.problems.append(cell_problem(sheet.name, row.line, column, str(error)))
        if len(sheet.problems) == before:
            rows.append(Row(row.line, cells))
    return sheet._replace(rows=rows)


def _summarises(rows: Sequence[Row], numbers: Collection[str]) -> bool:
    """Whether the last row is called an average, or holds nothing but the sums of the rows above it."""
    if len(rows) < 3:
        return False
    *above, last = (row.cells for row in rows)
    if _AVERAGE.fullmatch(next(iter(last.values()), "")):
        return True
    try:
        pairs = [
            (split_number(cell)[0], sum(split_number(cells.get(key, "0"))[0] for cells in above))
            for key, cell in last.items()
            if key in numbers
        ]
    except ValueError:
        return False
    return len(pairs) > 1 and all(math.isclose(*pair, rel_tol=1e-6) for pair in pairs)
