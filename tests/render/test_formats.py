"""Tables in every format, with whatever a deck may put in a title or a name."""

import csv
import io
import json
import re
import shutil
import subprocess
import sys

import pytest

from shellcli.render import SUFFIXES, render
from shellcli.render.blocks import Grid, figure
from tests.support import DECKS, ROOF, command, process, write

TITLE = r"[bold]50% & $5_a|b {x} \end ψ Свод <i>"
AWKWARD = ROOF.replace("Roof", f"'{TITLE}'").replace("crown", "'=1+1|x'")
SUMBAK = DECKS / "barrel/sumbak-1959.yaml"


def printed(format, *options):
    return command("run", "-", "--format", format, *options, stdin=AWKWARD).stdout


def test_table_is_laid_out_as_the_paper_s():
    rows = [["S", 1, 0.716], ["S", 2, -12.345678], ["T", 1, 0.00253912]]
    assert render([Grid("Table", ["what", "m", "u"], rows, ["", "", "m"], grouped=True)], "text").splitlines() == [
        "Table",
        " what  m           u",
        "                 [m]",
        " -------------------",
        " S     1    0.7160",
        "       2  -12.35",
        " -------------------",
        " T     1    0.002539",
        " -------------------",
    ]


@pytest.mark.parametrize(
    ("value", "text"), [(9.99996, "10.00"), (-0.0, "0"), (123456.0, "123500"), (1.5e-9, "1.500e-09"), (None, "")]
)
def test_four_significant_digits(value, text):
    assert figure(value) == text


def test_deck_s_text_stays_text():
    assert printed("text").startswith(TITLE)
    assert json.loads(printed("json"))["title"] == TITLE
    markdown = printed("markdown")
    assert r"| =1+1\|x " in markdown
    assert r"\<i\>" in markdown.splitlines()[0]
    cells = [cell for row in csv.reader(io.StringIO(printed("csv"))) for cell in row]
    assert "'=1+1|x" in cells
    assert not any(cell.startswith("=") for cell in cells)


needs_latex = pytest.mark.skipif(
    not (shutil.which("pdflatex") and shutil.which("pdftotext")), reason="needs pdflatex and pdftotext"
)


def typeset(folder, document):
    """After one pass, each line of the PDF as its words, with their left and right ends. All lie inside the margins."""
    write(folder / "it.tex", document)
    run = subprocess.run(
        ["pdflatex", "-halt-on-error", "-interaction=batchmode", "it.tex"], cwd=folder, capture_output=True
    )
    log = (folder / "it.log").read_text("latin-1")
    assert (run.returncode, "Overfull" in log) == (0, False), log[-1500:]
    pages = subprocess.check_output(["pdftotext", "-bbox", "it.pdf", "-"], cwd=folder, encoding="utf-8").split("<page")
    lines = {}
    for number, page in enumerate(pages):
        for left, top, right, text in re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax=".*?">(.*?)<', page):
            assert 40 < float(left) < float(right) < 802, text
            lines.setdefault((number, round(float(top))), []).append((float(left), float(right), text))
    return [sorted(lines[place]) for place in sorted(lines)]


@needs_latex
def test_latex_fits_the_page(tmp_path):
    three_bays = write(tmp_path / "a_b.yaml", AWKWARD + "bays: 3\nharmonics: 3\ntheory: shallow\n")
    document = command("run", three_bays, SUMBAK, DECKS / "saddle-roof", "-f", "latex").stdout
    text = " ".join(word for line in typeset(tmp_path, document) for *_, word in line)
    assert "Table 7. Contact equations of each line, with the lines before and after it (continued)" in text


@needs_latex
def test_every_number_of_a_long_wide_table_stands_under_its_heading_after_one_pass(tmp_path):
    """A cell's digits tell its column, and grow wider down the table."""
    header = ["row", *(f"c{column}" for column in range(10, 40))]
    rows = [[f"r{row}", *(float(f"{column}{'0' * (row // 20)}.25") for column in range(10, 40))] for row in range(90)]
    found = set()
    for (*_, label), *words in typeset(tmp_path, render([Grid("Wide", header, rows)], "latex", 8)):
        if label == "row":
            centres = {text: (left + right) / 2 for left, right, text in words}
        elif label.startswith("r"):
            for left, right, text in words:
                heading = min(centres, key=lambda name: abs(centres[name] - (left + right) / 2))
                found.add((label, heading, float(text)))
    assert found == {(row[0], name, cell) for row in rows for name, cell in zip(header[1:], row[1:], strict=True)}


def test_one_table_as_csv_has_one_header_and_every_digit():
    header, *rows = csv.reader(io.StringIO(printed("csv", "--table", "mid-span")))
    assert header[:3] == ["case", "angle [deg]", "uy [m]"]
    assert float(rows[3][3]) == json.loads(printed("json"))["cases"]["dead"]["tables"]["mid-span"]["rows"][3][2]


def test_long_table_is_printed_only_on_request():
    many = ROOF + "bays: 12\n"
    assert "--table mid-span (108 rows)" in command("run", "-", stdin=many).stdout
    assert len(command("run", "-", "--table", "mid-span", stdin=many).stdout.splitlines()) > 108


def test_piped_output_has_no_colour_and_ignores_the_terminal_s_width():
    narrow, wide = (
        process("run", SUMBAK, env={"COLUMNS": width, "FORCE_COLOR": "1"}).stdout for width in ("30", "300")
    )
    assert narrow == wide
    assert b"\x1b" not in narrow
    assert b"Table 7." in narrow


@pytest.mark.parametrize("format", ["text", "json"])
def test_stream_that_cannot_encode(format):
    run = process("run", "-", "-f", format, input=AWKWARD.encode(), env={"PYTHONIOENCODING": "cp1252"})
    assert run.returncode == 0
    assert json.loads(run.stdout)["title"] == TITLE if format == "json" else b"psi Svod" in run.stdout


@pytest.mark.parametrize("format", SUFFIXES)
def test_files_are_utf_8(format, tmp_path):
    command("run", write(tmp_path / "roof.yaml", AWKWARD), "--format", format, "--out", tmp_path / "out")
    assert (tmp_path / "out" / f"roof{SUFFIXES[format]}").read_text("utf-8") == printed(format)


def test_closed_pipe_ends_quietly():
    line = [sys.executable, "-m", "shellcli", "run", DECKS / "barrel/prestressed-barrel.yaml"]
    with subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as run:
        run.stdout.close()
        assert (run.stderr.read(), run.wait()) == (b"", 141)
