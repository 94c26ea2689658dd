"""A name alone for its governing value, limits in `expect` lines, and combinations of combinations."""

import csv
import io
import json

import pytest
import yaml

import shellcli
from tests.support import README_ROOF, command, deck

ROOF = README_ROOF + "  sls: {dead: 1, snow: 1}\n"


def ask(name, *options, deck=ROOF):
    return command(name, "-", *options, stdin=deck)


@pytest.fixture(scope="module")
def uls():
    return shellcli.solve(yaml.safe_load(ROOF)).cases["uls"].summary


def test_sweep_reports_the_governing_value_and_its_place(uls):
    reports = [f"--report={name}" for name in ("uz_min", "Nxs_peak", "angle_Ms_min", "chord")]
    header, row = csv.reader(io.StringIO(ask("sweep", "--vary", "shell.span=24", *reports, "-f", "csv").stdout))
    assert header[1:] == ["uz_min [m]", "Nxs_peak [kN/m]", "angle_Ms_min [deg]", "chord [m]"]
    assert list(map(float, row[1:4])) == [uls["uz_min"], uls["Nxs_peak"], uls["angle_Ms_min"]]


@pytest.mark.parametrize(("options", "words"), [([], ["[mm]", "-14.64", "8.483"]), (["--deck-units"], ["-0.01464"])])
def test_sweep_tabulates_the_main_results_unasked(options, words):
    text = ask("sweep", "--vary", "shell.span=22,24", *options).stdout
    assert all(word in text for word in words)


def test_seek_a_governing_sag():
    options = "--vary", "edge_beam.depth=0.8:2", "--target", "uz_min=-20mm"
    found = json.loads(ask("seek", *options, "-f", "json").stdout)
    cases = shellcli.solve(yaml.safe_load(ROOF), {"edge_beam.depth": found["value"]}).cases
    assert min(case.summary["uz_min"] for case in cases.values()) == pytest.approx(-0.02)
    assert found["target"]["reached"] == pytest.approx(-0.02)


@pytest.mark.parametrize(
    ("name", "hint"),
    [("uzmin", "did you mean 'uz_min'"), ("uls.uz_min", "cases.uls.summary.uz_min"), ("uz", "probes.NAME.uz")],
)
def test_a_wrong_name_gets_a_hint(name, hint):
    run = ask("sweep", "--vary", "shell.span=24", "--report", name)
    assert (run.exit_code, hint in run.stderr) == (2, True)


@pytest.mark.parametrize(
    ("line", "status"),
    [
        ("at: uz_min, min: -15 mm", 0),
        ("at: uz_min, min: -14 mm", 1),
        ("at: uz_min, min: -14 mm, atol: 1 mm", 0),
        ("at: cases.sls.summary.uz_min, min: -0.014", 0),
        ("at: stress_max, max: 8.5 MPa", 0),
        ("at: stress_max, max: 8400", 1),
        ("at: stress_max, min: 8 MPa, max: 9 MPa", 0),
        ("at: stress_max, min: 8.5 MPa, max: 9 MPa", 1),
        ("at: stress_max, max: 0", 1),
        ("at: limit_factor, min: 2", 1),
        ("at: uz_min, min: 1, max: -1", 2),
        ("at: uz_min, min: 2 kN", 2),
        ("at: uz_min, min: low", 2),
        ("at: uz_min, min: -1, value: 0", 2),
        ("at: uz_min", 2),
        ("at: kind, max: 1", 2),
    ],
)
def test_limits(line, status):
    values = f"{ROOF}expect: [{{{line}}}]"
    run = ask("verify", deck=values)
    assert (run.exit_code, "FAILS" in run.stdout, "expect.0" in run.stderr) == (status, status == 1, status == 2)
    if status < 2:
        assert ("NOT PASSED" in ask("run", "--brief", deck=values).stdout) == bool(status)


@pytest.mark.parametrize(("limits", "case"), [("min: -7", "snow"), ("max: 9", "suction"), ("min: -7, max: 50", "snow")])
def test_a_result_of_either_sign_must_hold_in_every_case(limits, case):
    """H runs from −7.5 to 9.2, so its largest in size alone would pass a min."""
    panel = shellcli.example("cambered-panel").read_text("utf-8") + f"expect: [{{at: H, {limits}}}]"
    (check,) = json.loads(ask("verify", "-f", "json", deck=panel).stdout)["checks"]
    assert (check["holds"], check["case"]) == (False, case)


@pytest.mark.parametrize(("most", "warns"), [("10 mm", True), ("20 mm", False), ("0", False)])
def test_a_size_given_as_the_max_of_a_sag_is_warned_of(most, warns):
    run = ask("verify", deck=f"{ROOF}expect: [{{at: uz_min, max: {most}}}]")
    assert (run.exit_code, "add a min of -10 mm" in run.stderr) == (0, warns)


@pytest.mark.parametrize(
    ("name", "first", "second"),
    [
        ("tube/open-tank", "dead", "water"),
        ("plate-strip/hung-sheet", "dead", "snow"),
        ("cable-net/jawerth-truss", "snow", "drift"),
    ],
)
def test_a_combination_of_combinations_is_the_sum_written_out(name, first, second):
    inner = {first: 1.0, second: 0.5}
    nested = {"outer": {"middle": 0.5, first: 0.25}, "middle": {"inner": 2}, "inner": inner}
    cases = shellcli.solve(deck(name) | {"combinations": nested | {"flat": {first: 1.25, second: 0.5}}}).cases
    assert list(cases)[-4:] == ["outer", "middle", "inner", "flat"]
    assert cases["outer"] == cases["flat"] != cases["inner"]


@pytest.mark.parametrize(
    ("combinations", "words"),
    [
        ("  a: {a: 1}", "circle a → a"),
        ("  a: {b: 1, dead: 1}\n  b: {a: 1}", "a → b"),
        ("  a: {ulss: 1}", "did you mean 'uls'"),
        ("  a: {uls: 1e29}\n  b: {a: 1e29}", "multiply to more than"),
    ],
)
def test_wrong_combinations(combinations, words):
    run = ask("check", deck=ROOF + combinations)
    assert (run.exit_code, words in run.stderr) == (2, True)


def test_weight_counted_twice_through_another_combination_is_warned_of():
    twice = README_ROOF.replace("combinations:", "  again: [{type: self_weight}]\ncombinations:")
    assert "combination both counts self_weight" in ask("check", deck=twice + "  both: {uls: 1, again: 1}").stderr


def test_compare_keeps_what_a_nested_combination_needs():
    run = ask("compare", "--case", "twice", "-f", "json", deck=ROOF + "  bare: {dead: 1}\n  twice: {bare: 2}")
    assert "membrane" in json.loads(run.stdout)["theories"]
