"""A whole LaTeX document in ASCII, which one pass of pdflatex sets with its standard fonts and packages."""

import re
import unicodedata
from collections.abc import Sequence

from tabulate import DataRow, TableFormat, tabulate

from shellcli.render.blocks import Block, Grid, Heading, Listing, Paragraph, one_line
from shellcli.render.fallback import plain
from shellcli.render.pieces import pieces

BEGIN = r"""\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{graphicx}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\tabcolsep}{4pt}
\newsavebox{\piece}
\newenvironment{fitted}{\begin{lrbox}{\piece}}{\end{lrbox}%
  \ifdim\wd\piece>\linewidth\resizebox{\linewidth}{!}{\usebox{\piece}}\else\usebox{\piece}\fi}
\begin{document}
"""
END = "\\end{document}\n"
PAGE_ROWS, PAGE_CHARACTERS = 36, 160  # what fits on the page, in the tables' type
_GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau phi chi psi omega"
_MATH = {
    **{letter: f"\\{name}" for letter, name in zip("αβγδεζηθικλμνξπρστφχψω", _GREEK.split(), strict=True)},
    **{raised: f"^{digit}" for digit, raised in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
    **{lowered: f"_{digit}" for digit, lowered in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    "Δ": r"\Delta", "Σ": r"\Sigma", "·": r"\cdot", "×": r"\times", "−": "-", "°": r"^\circ", "≤": r"\le", "≥": r"\ge",
    "±": r"\pm", "√": r"\surd", "∂": r"\partial", "≈": r"\approx", "<": "<", ">": ">", "|": "|", "\\": r"\backslash",
    "{": r"\{", "}": r"\}", "~": r"\sim",
}  # fmt: skip
_TEXT = {
    **{character: f"${command}$" for character, command in _MATH.items()},
    **{character: f"\\{character}" for character in "&%#_"},
    "$": r"$\$$", "^": r"\^{}", "[": "{[}", "]": "{]}", "*": "{*}", '"': "''", "`": "{`}",
}  # fmt: skip
_ACCENTS = {"\u0308": '"', "\u0303": "~", "\u0301": "'", "\u0300": "`", "\u0302": "^", "\u030c": "v"}
_ROW = DataRow("", " & ", r" \\")
_LAYOUT = TableFormat(None, None, None, None, _ROW, _ROW, 0, None)


def render(blocks: Sequence[Block], digits: int | None) -> str:
    return BEGIN + body(blocks, digits) + END


def body(blocks: Sequence[Block], digits: int | None) -> str:
    parts = []
    for block in blocks:
        if isinstance(block, Heading):
            parts.append(f"\\{'sub' * (block.level - 1)}section*{{{escape(block.text)}}}")
        elif isinstance(block, Paragraph):
            parts.append(escape(block.text))
        elif isinstance(block, Listing):
            lines = ("\\mbox{}" + escape(line).replace(" ", "\\ ") for line in block.text.splitlines())
            parts.append("{\\small\\ttfamily\\raggedright " + "\\\\\n".join(lines) + "\\par}")
        else:
            parts.append(_table(block, digits))
    return "\n\n".join(parts) + "\n\n"


def escape(text: str) -> str:
    return "".join(map(_character, one_line(text))).replace("--", "-{}-")


def _character(character: str) -> str:
    if character in _TEXT or character.isascii():
        return _TEXT.get(character, character)
    base, *accents = list(unicodedata.normalize("NFD", character))
    if base.isascii() and base.isalpha() and len(accents) == 1 and accents[0] in _ACCENTS:
        return f"\\{_ACCENTS[accents[0]]}{{{base}}}"
    return escape(plain(character))


def _table(grid: Grid, digits: int | None) -> str:
    """Plain tabulars that each fit a page: a longtable lines up its columns only on the second pass."""
    parts = []
    for piece in pieces(grid, digits, rows=PAGE_ROWS, characters=PAGE_CHARACTERS):
        title = f"\\textbf{{{escape(piece.title)}}}\\par\\nopagebreak\n" * bool(piece.title)
        parts.append(f"{title}\\begin{{fitted}}\n{_tabular(piece, digits)}\n\\end{{fitted}}\\par")
    note = f"\\nopagebreak\n{escape(grid.note)}\\par" * bool(grid.note.strip())
    return "{\\small " + "\n\\medskip\n".join(parts) + note + "}\\medskip"


def _tabular(grid: Grid, digits: int | None) -> str:
    """A column of figures is two of LaTeX's, joined at the decimal point."""
    numeric = grid.numeric()

    def whole(text: str, figures: bool) -> str:
        return f"\\multicolumn{{2}}{{c}}{{{escape(text)}}}" if figures else escape(text)

    def cell(text: str, figures: bool) -> str:
        number = re.fullmatch(r"([-+]?)(\d+)(\.\d*)?(e[-+]\d+)?( \S+)? *", text) if figures else None
        if number is None:
            return whole(text.strip(), figures)
        sign, units, *tail = number.groups("")
        return f"{sign and f'${sign}$'}{units}&{escape(''.join(tail)).replace(' ', '~')}"

    head = [grid.header, *([[unit and f"[{unit}]" for unit in grid.units]] if any(grid.units) else [])]
    printed = list(grid.printed(digits))
    cells = [list(map(whole, row, numeric)) for row in head] + [list(map(cell, row, numeric)) for _, row in printed]
    lines = tabulate(cells, tablefmt=_LAYOUT, disable_numparse=True).split("\n")
    rows = ["\\hline\n" * ruled + line for (ruled, _), line in zip(printed, lines[len(head) :], strict=True)]
    layout = "".join("r@{}l" if figures else "l" for figures in numeric)
    top = [f"\\begin{{tabular}}[t]{{{layout}}}", "\\hline", *lines[: len(head)], "\\hline"]
    return "\n".join([*top, *rows, "\\hline", "\\end{tabular}"])
