"""`run --format xlsx`, read back by another library."""

import sys

import openpyxl
import pytest

import shellcli
from tests.support import README_ROOF, command, write


def workbook(folder, text, *options):
    run = command("run", write(folder / "roof.yaml", text), "--format", "xlsx", "--out", folder / "out", *options)
    assert run.exit_code == 0, run.stderr
    return openpyxl.load_workbook(folder / "out/roof.xlsx")


@pytest.mark.parametrize(("options", "unit", "scale"), [([], "mm", 1000), (["--deck-units"], "m", 1)])
def test_the_glance_and_then_every_table_as_numbers(tmp_path, options, unit, scale):
    book, result = workbook(tmp_path, README_ROOF, *options), shellcli.solve(tmp_path / "roof.yaml")
    tables = ["envelope", "governing", "mid-span", "beam-1", "beam-2", "reactions"]
    assert book.sheetnames == ["At a glance", "general", "summary", *tables, "Input and theory"]
    sag = next(row for row in book["At a glance"].values if row[0] == "uz_min")
    assert sag[1:4] == (pytest.approx(scale * result.value("uz_min").value, rel=1e-14), unit, "uls")
    head, *rows = book["beam-2"].values
    assert head[:4] == ("case", "x [m]", f"uy [{unit}]", f"uz [{unit}]")
    assert [row[3] for row in rows] == pytest.approx([scale * row["uz"] for row in result.table("beam-2")], rel=1e-14)


@pytest.mark.parametrize("name", ["=1+1", "{=A1}", "007", "<r><t>x</r>", "mailto:nobody", "a/b[1]"])
def test_users_text_stays_text(tmp_path, name):
    text = README_ROOF.replace("uls:", f"'{name}':") + f"title: '{name}'\nprobes: {{'{name}': {{x: 1, angle: 0}}}}"
    book = workbook(tmp_path, text, "--case", name)
    cells = [cell for sheet in book for row in sheet.rows for cell in row]
    assert not any(cell.data_type == "f" or cell.hyperlink for cell in cells)
    assert [cell.value.strip() for cell in book["probes"][2][:2]] == [name, name]


def test_the_same_deck_gives_the_same_bytes(tmp_path):
    for folder in "ab":
        workbook(tmp_path / folder, README_ROOF)
    assert (tmp_path / "a/out/roof.xlsx").read_bytes() == (tmp_path / "b/out/roof.xlsx").read_bytes()


def test_what_a_workbook_needs_is_said_before_the_solving(tmp_path, monkeypatch):
    run = command("run", "-", "--format", "xlsx", stdin="")
    assert (run.exit_code, "--out DIR" in run.stderr) == (2, True)
    monkeypatch.setitem(sys.modules, "xlsxwriter", None)
    run = command("run", "-", "--format", "xlsx", "--out", tmp_path, stdin="")
    assert (run.exit_code, "shellcli[excel]" in run.stderr) == (2, True)
