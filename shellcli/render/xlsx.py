"""A workbook: the glance, then a sheet for each table. Numbers keep every digit, and text is never a formula."""

import datetime
import io
import math
from collections.abc import Iterator, Sequence
from typing import Any

from shellcli.answers.glance import Glance
from shellcli.digits import DIGITS, is_number
from shellcli.errors import DeckError, missing_extra
from shellcli.render.blocks import Block, Grid, Heading, Listing, Paragraph, figure, one_line
from shellcli.render.document import glance, records
from shellcli.render.document.printout import Printout
from shellcli.result import Result, largest_size
from shellcli.units.display import Display

MOST_ROWS, MOST_COLUMNS = 1_048_576, 16_384  # of a sheet
NAME_LENGTH = 31  # of a sheet
WIDEST = 48  # characters of a column
UNDATED = datetime.datetime(2000, 1, 1)  # so that the same result gives the same bytes


def require_xlsxwriter() -> Any:
    try:
        import xlsxwriter
    except ImportError:
        raise missing_extra("workbooks need XlsxWriter", "XlsxWriter", "excel") from None
    return xlsxwriter


def workbook(result: Result, seen: Glance, shown: Display, *, digits: int | None, brief: bool = False) -> bytes:
    stream = io.BytesIO()
    book = require_xlsxwriter().Workbook(stream, {"in_memory": True})
    book.set_properties({"created": UNDATED})
    writer = _Writer(book, digits or DIGITS)
    writer.page("At a glance", glance.in_cells(result, seen, shown))
    if not brief:
        for key, grid in (*records.merged_values(result, shown), *records.merged_tables(result, shown)):
            if grid.rows:
                writer.table(key, grid)
        theory: list[Block] = [Heading("Theory, assumptions and sources"), *map(Paragraph, result.method)]
        writer.page("Input and theory", [*Printout(result, shown).input(MOST_ROWS - 100), *theory])
    book.close()
    return stream.getvalue()


class _Writer:
    def __init__(self, book: Any, digits: int) -> None:
        self.book, self.digits = book, digits
        self.bold, self.alert = book.add_format({"bold": True}), book.add_format({"font_color": "#C00000"})
        self.heads = [book.add_format({"bold": True, "bottom": 1, "align": side}) for side in ("left", "right")]
        self.numbers: dict[str, Any] = {}

    def page(self, name: str, blocks: Sequence[Block]) -> None:
        """Headings, paragraphs and small tables, one under another."""
        sheet, row = self._sheet(name), 0
        for block in blocks:
            if isinstance(block, Grid):
                _text(sheet, row, 0, block.title, self.bold)
                row = self._grid(sheet, row + bool(block.title), block, own_digits=True)
                _text(sheet, row, 0, block.note)
                row += 1 + bool(block.note)
                continue
            look = self.bold if isinstance(block, Heading) else self.alert if getattr(block, "alert", False) else None
            for line in block.text.splitlines() if isinstance(block, Listing) else [block.text]:
                _text(sheet, row, 0, line, look)
                row += 1
            row += 1
        _fit_columns(sheet, [block for block in blocks if isinstance(block, Grid)])

    def table(self, name: str, grid: Grid) -> None:
        """The head is the first row, so that the sheet can be sorted, filtered and read by a program."""
        if len(grid.rows) >= MOST_ROWS or len(grid.header) + 2 > MOST_COLUMNS:
            raise DeckError(f"table {name} is too large for a sheet; choose some cases with --case, or write CSV")
        sheet = self._sheet(name)
        self._grid(sheet, 0, grid)
        sheet.freeze_panes(1, 0)
        _fit_columns(sheet, [grid])
        sheet.set_header("&L" + one_line(grid.title).replace("&", "&&")[:200])
        sheet.write_comment(0, 0, one_line(f"{grid.title}. {grid.note}")[:2000], {"x_scale": 3, "y_scale": 2})

    def _sheet(self, name: str) -> Any:
        """Names are the tables' ids, and so the program's own. One that comes again is numbered."""
        taken = {sheet.name.casefold() for sheet in self.book.worksheets()}
        return self.book.add_worksheet(next(one for one in _names(name) if one.casefold() not in taken))

    def _grid(self, sheet: Any, top: int, grid: Grid, *, own_digits: bool = False) -> int:
        """The row after its last. A column shows the digits of its largest value, unless each cell has its own."""
        for column, (head, numeric) in enumerate(zip(grid.headings(), grid.numeric(), strict=True)):
            _text(sheet, top, column, head, self.heads[numeric])
            cells = [row[column] for row in grid.rows]
            look = self._number_format(largest_size(cells))
            for row, cell in enumerate(cells, top + 1):
                if not is_number(cell):
                    _text(sheet, row, column, figure(cell))
                elif isinstance(cell, int):
                    sheet.write_number(row, column, cell)
                else:
                    sheet.write_number(row, column, float(cell), self._number_format(abs(cell)) if own_digits else look)
        return top + 1 + len(grid.rows)

    def _number_format(self, size: float) -> Any:
        decimals = max(self.digits - 1 - math.floor(math.log10(size)), 0) if size else 0
        pattern = f"0.{'0' * (self.digits - 1)}E+00" if 0 < size < 1e-4 else f"0.{'0' * decimals}".rstrip(".")
        if pattern not in self.numbers:
            self.numbers[pattern] = self.book.add_format({"num_format": pattern})
        return self.numbers[pattern]


def _text(sheet: Any, row: int, column: int, text: str, look: Any = None) -> None:
    text = one_line(text)[:32_000]
    if text:  # XlsxWriter would take a text between <r> and </r> for its own XML
        sheet.write_string(row, column, text + " " * text.endswith("</r>"), look)


def _names(name: str) -> Iterator[str]:
    yield name[:NAME_LENGTH]
    for number in range(2, MOST_ROWS):
        ending = f" ({number})"
        yield name[: NAME_LENGTH - len(ending)] + ending


def _fit_columns(sheet: Any, grids: Sequence[Grid]) -> None:
    widths: dict[int, int] = {}
    for grid in grids:
        for row in (grid.headings(), *grid.rows[:200]):
            for column, cell in enumerate(row):
                widths[column] = max(widths.get(column, 0), len(cell) if isinstance(cell, str) else 9)
    for column, width in widths.items():
        sheet.set_column(column, column, min(width + 2, WIDEST))
