"""Units for people, and each thing said once with no number lost."""

import csv
import io
import re

import pytest
import yaml

import shellcli
from shellcli.digits import significant
from shellcli.render.blocks import Grid
from shellcli.render.document.once import repetition
from shellcli.units import DISPLACEMENT, LENGTH, MODULUS, PRESSURE, STEEL_AREA, STRESS, Units
from shellcli.units.display import Display
from tests.support import README_ROOF, changed, command, printout


@pytest.mark.parametrize(
    ("units", "shown"),
    [
        (("m", "kN"), ["1000 mm", "0.001 MPa", "1e-06 GPa", "1e+06 mm²", "1 m", "1 kN/m²"]),
        (("mm", "N"), ["1 mm", "1 MPa", "0.001 GPa", "1 mm²", "1 mm", "1 N/mm²"]),
        (("m", "tf"), ["1000 mm", "0.1 kgf/cm²", "0.1 kgf/cm²", "1e+06 mm²", "1 m", "1 tf/m²"]),
        (("cm", "kgf"), ["10 mm", "1 kgf/cm²", "1 kgf/cm²", "100 mm²", "1 cm", "1 kgf/cm²"]),
        (("ft", "lbf"), ["12 in", f"{1 / 144:g} psi", f"{1 / 144e3:g} ksi", "144 in²", "1 ft", "1 lbf/ft²"]),
        (("ft", "kip"), ["12 in", f"{1 / 144:g} ksi", f"{1 / 144:g} ksi", "144 in²", "1 ft", "1 kip/ft²"]),
    ],
)
def test_one_of_each_of_the_deck_s_units(units, shown):
    display, dims = Display(Units(*units)), (DISPLACEMENT, STRESS, MODULUS, STEEL_AREA, LENGTH, PRESSURE)
    assert [f"{display.value(1.0, dim):g} {display.label(dim)}" for dim in dims] == shown


@pytest.mark.parametrize("format", ["text", "markdown", "latex"])
def test_deck_units_on_request(format):
    usual, own = (command("run", "-", "-f", format, *flag, stdin=README_ROOF).stdout for flag in ([], ["--deck-units"]))
    assert ["GPa" in usual, "MPa" in usual, "01464" in usual] == [True, True, False]
    assert ["GPa" in own, "MPa" in own, "01464" in own, "30000000" in own] == [False, False, True, True]


def test_csv_keeps_every_case_in_full_in_the_deck_s_units():
    rows = list(csv.reader(io.StringIO(command("run", "-", "-f", "csv", "--digits", "4", stdin=README_ROOF).stdout)))
    titles = [row[0] for row in rows if len(row) == 1]
    case = ["Summary", "Across the shell at mid-span", "Along beam 1", "Along beam 2", "Reactions"]
    assert (titles[0], titles[-18:]) == ("barrel", ["Case: dead", *case, "Case: snow", *case, "Case: uls", *case])
    assert ["uz_min", "-0.01464", "m", "x 12 m, angle 40 deg", "shell: vertical displacement, least"] in rows


def test_every_row_of_every_table_is_printed_but_for_the_beam_that_mirrors():
    result = shellcli.solve(yaml.safe_load(README_ROOF))
    text = printout(result)
    lines = [set(line.split()) for line in text.splitlines()]
    for name, case in result.cases.items():
        for key, table in case.tables.items():
            scales = [{"m": 1e3, "kN/m²": 1e-3}.get(result.units.label(c.dim), 1) for c in result.columns(table)]
            rows = [zip(row[1:], scales[1:], strict=True) for row in table.rows]
            figures = [{significant(cell * scale) for cell, scale in row if abs(cell) > 1e-7} for row in rows]
            found = all(any(row <= line for line in lines) for row in figures)
            assert found == ((name, key) != ("dead", "beam-2")), (name, key)
    assert 'Case dead: this table mirrors "Along beam 1", with uy, twist, Mh, T reversed.' in text
    asked = command("run", "-", "--case", "dead", "--table", "beam-1", "--table", "beam-2", stdin=README_ROOF).stdout
    assert (" -6.732 " in asked, "mirrors" in asked) == (True, False)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([[0.0, -1.0], [1.0, 2.0]], "with u reversed"),
        ([[0.0, -1.0], [1.0, -2.0]], ""),
        ([[0.0, 1.0], [1.0, -2.00001]], ""),
    ],
)
def test_only_a_true_mirror_is_named_as_one(rows, words):
    first = Grid("First", ["x", "u"], [[0.0, 1.0], [1.0, -2.0]])
    assert repetition(first._replace(rows=rows), [first]).partition(", ")[2] == words


def test_a_note_that_holds_for_one_case_names_it():
    text = " ".join(printout(shellcli.solve(shellcli.example("silo-in-wind"))).split())
    assert "Case dead: Every meridian is the same." in text


def test_a_table_that_one_case_has_no_use_for_is_still_printed_for_the_others():
    text = printout(shellcli.solve(changed("tent/oras-1984", {"loads.none": [], "divisions": 4})))
    assert re.search("^Load stages", text, re.MULTILINE)
