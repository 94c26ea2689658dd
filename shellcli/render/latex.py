"""A whole LaTeX document in ASCII, which pdflatex compiles with its standard fonts and packages."""

import re
import unicodedata
from collections.abc import Sequence

from tabulate import DataRow, TableFormat, tabulate

from shellcli.render.blocks import Block, Grid, Heading, Listing, Paragraph, one_line
from shellcli.render.fallback import plain

BEGIN = r"""\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\tabcolsep}{4pt}
\setlength{\LTleft}{0pt}
\begin{document}
"""
END = "\\end{document}\n"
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
    """A column of figures is two of LaTeX's, joined at the decimal point."""
    numeric = grid.numeric()

    def whole(text: str, figures: bool) -> str:
        return f"\\multicolumn{{2}}{{c}}{{{escape(text)}}}" if figures else escape(text)

    def cell(text: str, figures: bool) -> str:
        number = re.fullmatch(r"([-+]?)(\d+)(\.\d*)?(e[-+]\d+)? *", text) if figures else None
        if number is None:
            return whole(text.strip(), figures)
        return f"{number[1] and f'${number[1]}$'}{number[2]}&{number[3] or ''}{number[4] or ''}"

    head = [grid.header, *([[unit and f"[{unit}]" for unit in grid.units]] if any(grid.units) else [])]
    printed = list(grid.printed(digits))
    cells = [list(map(whole, row, numeric)) for row in head] + [list(map(cell, row, numeric)) for _, row in printed]
    lines = tabulate(cells, tablefmt=_LAYOUT, disable_numparse=True).split("\n")
    rows = ["\\hline\n" * ruled + line for (ruled, _), line in zip(printed, lines[len(head) :], strict=True)]
    layout = "".join("r@{}l" if figures else "l" for figures in numeric)
    title = f"\\multicolumn{{{len(numeric) + sum(numeric)}}}{{l}}{{\\rlap{{\\textbf{{{escape(grid.title)}}}}}}} \\\\"
    top = [f"{{\\small\\begin{{longtable}}{{{layout}}}", title, "\\hline", *lines[: len(head)], "\\hline", "\\endhead"]
    return "\n".join([*top, *rows, "\\hline", f"\\end{{longtable}}\\vspace{{-2ex}}{escape(grid.note)}\\par}}"])
