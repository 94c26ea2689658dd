"""`sweep`, `seek`, `compare` and `verify`."""

import csv
import io
import json

import pytest

from tests.support import DECKS, ROOF, command

SAG = "cases.dead.probes.crown.uz"


def ask(name, *options, deck=ROOF):
    return command(name, "-", *options, stdin=deck)


def sag(*settings):
    run = ask("run", "--format", "json", *(f"--set={setting}" for setting in settings))
    return json.loads(run.stdout)["cases"]["dead"]["probes"]["crown"]["uz"]


def test_sweep_over_two_values_as_csv():
    run = ask(
        "sweep", "--vary", "shell.thickness=0.06:0.1:3", "--vary", "theory=exact,shallow", "--report", SAG, "-f", "csv"
    )
    header, *rows = csv.reader(io.StringIO(run.stdout))
    assert header == ["shell.thickness [m]", "theory", f"{SAG} [m]"]
    assert [row[:2] for row in rows] == [[t, name] for t in ("0.06", "0.08", "0.1") for name in ("exact", "shallow")]
    assert float(rows[5][2]) == sag("shell.thickness=0.1", "theory=shallow")


def test_point_with_no_answer_is_marked_and_the_rest_go_on():
    run = ask("sweep", "--vary", "shell.thickness=-80mm,80mm", "--report", SAG, "--format", "json")
    assert (run.exit_code, json.loads(run.stdout)["rows"]) == (2, [[-80, None], [80, sag()]])


@pytest.mark.parametrize(
    ("vary", "report", "words"),
    [
        ("shell.thicknes=1,2", SAG, "did you mean 'thickness'"),
        ("shell.thickness=60,80 mm", SAG, "all with the same unit"),
        ("probes.crwn.x=1,2", SAG, "did you mean 'crown'"),
        ("shell.span=20:24", SAG, "FIRST:LAST:COUNT"),
        ("shell.span=20,24", "cases.ded", "did you mean 'dead'"),
    ],
)
def test_wrong_sweep(vary, report, words):
    run = ask("sweep", "--vary", vary, "--report", report)
    assert (run.exit_code, words in run.stderr, run.stdout) == (2, True, "")


def test_seek_finds_the_value():
    run = ask("seek", "--vary", "edge_beam.depth=0.8:2.5", "--target", f"{SAG}=-2 mm", "--format", "json")
    assert sag(f"edge_beam.depth={json.loads(run.stdout)['value']}") == pytest.approx(-0.002, rel=1e-6)


def test_seek_gives_both_ends_of_a_range_that_does_not_bracket():
    run = ask("seek", "--vary", "edge_beam.depth=1.4:2", "--target", f"{SAG}=1")
    assert run.exit_code == 3
    assert "does not bracket" in run.stderr
    assert f"{sag():.6g}" in run.stderr
    assert f"{sag('edge_beam.depth=2'):.6g}" in run.stderr


def test_seek_finds_where_a_result_first_comes_to_rest_at_the_target():
    path, truss = "cases.overload.summary.cable_force_min", DECKS / "cable-net/jawerth-truss.yaml"
    run = command("seek", truss, "--vary", "combinations.overload.snow=0.5:8", "--target", f"{path}=0", "-f", "json")
    value = json.loads(run.stdout)["value"]
    vary = f"combinations.overload.snow={0.999 * value},{1.001 * value}"
    rows = json.loads(command("sweep", truss, "--vary", vary, "--report", path, "-f", "json").stdout)["rows"]
    assert rows[0][1] > rows[1][1] == 0


def test_compare_needs_only_the_case_asked_for():
    deck = ROOF.replace("probes:", "  drift: [{type: plan, value: 1, angle: [0, 38]}]\nprobes:")
    assert json.loads(ask("compare", "--case", "dead", "-f", "json", deck=deck).stdout)["refused"] == {}


def test_compare_has_no_answer_for_a_roof_that_snaps():
    assert command("compare", DECKS / "hypar/snapping-dome.yaml", "--set", "loads.snow.0.value=2").exit_code == 3


def test_compare_gives_the_reason_where_a_theory_cannot_take_the_deck():
    tree = json.loads(
        command("compare", DECKS / "barrel/multi-wave.yaml", "--set", "loads.hoist=[]", "-f", "json").stdout
    )
    assert tree["theories"] == ["exact", "shallow", "semi-membrane"]
    assert "more than one bay" in tree["refused"]["novozhilov"]


@pytest.mark.parametrize(("off", "at", "status"), [(1.005, SAG, 0), (1.02, SAG, 1), (1, "cases.dead.nothing", 1)])
def test_verify(off, at, status):
    run = ask("verify", deck=f"{ROOF}expect: [{{at: {at}, value: {off * sag()}, rtol: 0.01, source: a note}}]")
    assert run.exit_code == status
    assert ("FAILS" in run.stdout) == bool(status)
