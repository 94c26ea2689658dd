"""What a short-beam deck refuses or warns of, and its list of beams in a CSV file."""

import numpy as np
import pytest
import yaml
from scipy.optimize import brentq

import shellcli
from shellcli import dispatch
from shellcli.batch.find import Entry
from shellcli.errors import DeckError
from tests.support import DECKS, command, deck

FOLDER = DECKS / "validation" / "short-beam"


def changed(beam=(), **keys):
    values = deck("short-beam/transfer-beam")
    return values | {"beam": values["beam"] | dict(beam)} | keys


def with_csv(folder, text, **keys):
    (folder / "beams.csv").write_bytes(text if isinstance(text, bytes) else text.encode())
    (folder / "deck.yaml").write_text(yaml.safe_dump(changed(beams="beams.csv", **keys)))
    return folder / "deck.yaml"


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"kind": "short-beam"}, "beam: missing"),
        (changed({"width": None}), "beam.width: missing"),
        (changed({"width": None}, beams=[{"id": "a", "width": 1}, {"id": "b"}]), "beams.1.width: missing"),
        (changed({"effective_depth": 900}), "beam.effective_depth: effective_depth 900 must be less than depth 900"),
        (changed(beams=[{"id": "a", "depth": 800}]), "beams.0.depth: effective_depth 820 must be less than depth 800"),
        (changed({"steel_area": "30 m2"}), "check its unit"),
        (changed({"gap": 0}, beams=[{"id": "a", "far_span": 700}]), "beams.0.far_span: gap (two equal loads) cannot"),
        (changed({"far_span": 599}), "far_span 599 must be at least shear_span 600"),
        (changed({"gap": 0, "shear_span": 100}), "must exceed load_plate/4"),
        (changed({"gap": -1}), "at least 0"),
        (changed(beams=[{"id": "B.1"}]), "an id holds no dot"),
        (changed(beams=[{"width": 1}]), "beams.0.id: missing"),
        (changed(beams=[{"id": "a"}, {"id": "a"}]), "beams.1.id: 'a' is also the id of beams.0"),
        (changed(beams=[]), "at least 1"),
        (changed(beams=[{"id": "a"}] * 10_001), "at most 10000"),
        (changed(beams="none.csv"), "beams: none.csv: cannot read the file"),
        (changed(beams=[{"id": "B-1"}], exclude=["B1"]), "exclude.0: no beam has the id 'B1'; did you mean 'B-1'?"),
        (changed({"series": "I"}, groups={"g": ["II"]}), "groups.g.0: no beam is of the series 'II'"),
        (changed({"series": "I"}, groups={"g": ["I", "I"]}), "listed twice"),
        (changed(loads={}), "loads: unknown key"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusal(values, message):
    with pytest.raises(DeckError) as refusal:
        shellcli.solve(values)
    assert message in str(refusal.value)


@pytest.mark.parametrize(
    ("values", "warning"),
    [
        (changed({"shear_span": 766}), "a/h (shear_span/depth) exceeds 0.85"),
        (changed(beams=[{"id": "a"}, {"id": "b", "shear_span": 900}]), "b: a/h"),
        (changed({"far_span": 766}), "far_span/depth exceeds 0.85"),
        (changed({"shear_span": 70}), "the support plates overlap"),
        (changed({"strength": 17}), "strength = 17 kN/mm² is implausible"),
        (changed({"steel_area": 30}), "steel_area is implausible"),
        (changed({"modular_ratio": 0.15}), "modular_ratio is implausible"),
        (changed(beams=[{"id": "a", "width": 250}]), "beam.width has no effect"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_warning(values, warning):
    (given,) = [text for text in shellcli.solve(values).warnings if "the bars yield" not in text]
    assert warning in given


def test_no_warning_at_the_end_of_the_tests():
    assert shellcli.solve(changed({"shear_span": "0.765 m"})).warnings == []


def test_otsmaas_tests_as_a_russian_spreadsheet_saves_them(tmp_path):
    lines = (FOLDER / "otsmaa-1984.csv").read_text("utf-8").replace(",", ";").replace(".", ",").splitlines()
    text = "\r\n".join(["Испытания коротких балок;;;", ";;;", lines[2].upper(), *lines[3:], ";;;"])
    (tmp_path / "otsmaa-1984.csv").write_bytes(text.encode("cp1251"))
    (tmp_path / "deck.yaml").write_bytes((FOLDER / "otsmaa-1984.yaml").read_bytes())
    assert shellcli.solve(tmp_path / "deck.yaml").cases == shellcli.solve(FOLDER / "otsmaa-1984.yaml").cases


def test_every_fault_of_deck_and_file_comes_at_once_with_row_and_column(tmp_path):
    rows = ["Beams", "id,width,depth,gap", "a,3O0,,", "b,,800,", "", "c,-5,,x", "b,,,", ",300,,"]
    run = command("run", with_csv(tmp_path, "\n".join(rows), exclude=["a"], title=[]))
    places = [
        line.partition("beams.csv:")[2].split(": ")[1] for line in run.stderr.splitlines() if "beams.csv:" in line
    ]
    assert run.exit_code == 2
    assert places == [
        f"row {row}, column {column}"
        for row, column in [(3, "width"), (4, "depth"), (6, "width"), (6, "gap"), (7, "id"), (8, "id")]
    ]
    assert "title: got a list" in run.stderr
    assert "exclude" not in run.stderr  # the beam a is there, though its row is refused


def test_empty_cell_takes_the_shared_value_and_zero_gap_means_two_loads(tmp_path):
    cases = shellcli.solve(with_csv(tmp_path, "id,width,gap\n007,,\npair,300,0\n")).cases
    assert cases["007"].summary == shellcli.solve(changed()).cases["beam"].summary
    assert cases["pair"].summary["loading"] == "pair"


def test_file_travels_with_its_deck(tmp_path):
    entry = Entry(str(with_csv(tmp_path, "id,width\na,250\nb,\n"))).bundled()
    (tmp_path / "beams.csv").unlink()
    assert list(dispatch.solve(entry.source()).cases) == ["a", "b"]


LIGHT = {"strength": 35000, "width": 0.4, "depth": 1.2, "effective_depth": 1.1, "steel_area": 0.0025}
LIGHT |= {"modular_ratio": 6, "shear_span": 1.0, "load_plate": 0.6, "support_plate": 0.4}


@pytest.mark.parametrize("loading", [{}, {"gap": 0.3}, {"far_span": 1.02}])
def test_bar_stress_balances_the_greatest_moment(loading):
    summary = shellcli.solve({"kind": "short-beam", "beam": LIGHT | loading}).cases["beam"].summary
    P, x = summary["failure_load"], np.linspace(0, 1.3, 13001)
    covered = np.clip(x - 0.7, 0, 0.3 if "gap" in loading else 0.6)  # of the plate, up to x
    moment = (P * summary["load_share"] * x - P / 0.6 * covered * (x - 0.7 - covered / 2)).max()
    depth = brentq(lambda depth: 0.4 * depth**2 / 2 - 6 * 0.0025 * (1.1 - depth), 0, 1.1)
    assert summary["bar_stress"] * 0.0025 * (1.1 - depth / 3) == pytest.approx(moment)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({}, "above 500 MPa (500000 kN/m²)"),
        ({"yield_strength": "800 MPa"}, "load of 4781 kN"),
        ({"yield_strength": "1 GPa"}, ""),
    ],
)
def test_bars_that_yield_first_are_warned_of(keys, words):
    warnings = shellcli.solve({"kind": "short-beam", "beam": LIGHT | keys}).warnings
    assert [words in warning for warning in warnings] == [True] * bool(words)
