"""The glance, and the first minute that the README promises."""

import json
import re
import shlex

import pytest
import yaml

import shellcli
from shellcli.answers.glance import glance
from tests.answers.summing_up import assert_glance_sums_up
from tests.support import DECKS, README_ROOF, ROOT, changed, command, deck, write

CRACKED = changed("barrel/tarno-1984", {"material.tensile_strength": 0.5, "ribs.count": 1})


def brief(values, *options):
    return command("run", "-", "--brief", *options, stdin=yaml.safe_dump(values, sort_keys=False))


def test_readme_s_roof_ends_with_its_answer_and_fits(tmp_path):
    text = command("run", write(tmp_path / "roof.yaml", README_ROOF)).stdout
    lines, alone = text.splitlines(), command("run", tmp_path / "roof.yaml", "--brief").stdout
    assert (lines[0], len(lines) <= 250, max(map(len, lines)) <= 100) == ("roof.yaml", True, True)
    assert text.endswith(alone)
    assert re.search(r"uz_min +-14\.64 mm +uls +x 12 m, angle 40°", alone)
    assert re.search(r"stress_max +8\.483 MPa +uls +x 12 m, line 2", alone)
    assert "E: 30 GPa" in text
    assert text.count("positive in tension, moments") == text.count("shell: hoop force") == 1


def test_readme_shows_what_is_printed(tmp_path):
    shown = re.search(r"```text\n(At a glance.*?)```", (ROOT / "README.md").read_text("utf-8"), re.DOTALL)[1]
    printed = command("run", write(tmp_path / "roof.yaml", README_ROOF), "--brief").stdout.splitlines()
    assert [line for line in shown.splitlines() if line not in printed] == [" ..."]


def test_readme_s_first_command(monkeypatch):
    monkeypatch.chdir(ROOT)
    run = command(*shlex.split(re.search(r"\.venv/bin/shellcli (run .*)", (ROOT / "README.md").read_text("utf-8"))[1]))
    assert (run.exit_code, run.stderr, len(run.stdout.splitlines()) <= 160) == (0, "", True)
    assert [number for number in range(1, 9) if f"Table {number}." in run.stdout] == [4, 5, 6, 7]
    assert "4 checks passed; no warnings" in run.stdout.splitlines()[-1]


def test_the_1959_deck_has_one_warning_which_gives_its_whole_cost():
    paper = deck("barrel/sumbak-1959")
    result = shellcli.solve(paper)
    exact = shellcli.solve({key: paper[key] for key in paper if key not in ("theory", "harmonics", "tendon_series")})
    ours, true = ([row["uz"] for row in one.table("mid-span", "prestressed")] for one in (result, exact))
    cost = max(abs(a - b) for a, b in zip(ours, true, strict=True)) / max(map(abs, true))
    (warning,) = result.warnings
    assert "on purpose" in warning
    assert int(re.search(r"uz by (\d+) %", warning)[1]) == pytest.approx(100 * cost, abs=1)
    assert "on purpose" in command("check", DECKS / "barrel/sumbak-1959.yaml").stderr


@pytest.mark.parametrize("format", ["text", "markdown"])
def test_brief_fits_one_screen_and_says_what_it_cut(format):
    many = CRACKED | {"combinations": {f"c{number}": {"surface": 1 + number / 9} for number in range(6)}}
    many["expect"] = [{"at": "uz_min", "min": -1000}] * 20 + [{"at": "stress_max", "max": "0.1 MPa"}]
    run = brief(many, "--format", format)
    text, warnings = " ".join(run.stdout.split()), run.stderr.count("warning:")
    assert len(run.stdout.splitlines()) <= 40
    assert f"{warnings} warnings" in text
    assert f"{warnings - text.count('Warning:')} more warnings" in text
    assert re.search(r"stress.?_max\W+NOT PASSED", text)
    assert re.search(r"uncracked\W+NOT PASSED", text)


def test_a_load_case_that_is_in_no_combination_is_named_and_still_checked():
    values = yaml.safe_load(README_ROOF)
    values["material"]["tensile_strength"] = "10 MPa"
    values["loads"]["crane"] = [{"type": "beam_line", "value": 60}]
    result = shellcli.solve(values)
    assert_glance_sums_up(result)
    assert "In no combination, and so left out: crane." in brief(values).stdout
    assert [(one.passed, one.case) for one in glance(result).verdicts if one.name == "uncracked"] == [(False, "crane")]


def test_a_force_that_changes_sign_is_given_both_ways():
    result = shellcli.solve(shellcli.example("cambered-panel"))
    H = [case.summary["H"] for case in result.cases.values()]
    assert [peak.value for peak in glance(result).peaks if peak.key == "H"] == [max(H), min(H)]


def test_glance_of_one_case_as_json_is_in_the_deck_s_units():
    values = yaml.safe_load(README_ROOF)
    seen = json.loads(brief(values, "--case", "snow", "--format", "json").stdout)
    sag = shellcli.solve(values).cases["snow"].summary["uz_min"]
    assert (seen["over"], seen["governing"][0]["value"], seen["governing"][0]["unit"]) == (["snow"], sag, "m")


def test_a_folder_closes_with_each_deck_s_main_values(tmp_path):
    write(tmp_path / "decks/roof.yaml", README_ROOF)
    write(tmp_path / "decks/tank.yaml", shellcli.example("open-tank").read_text("utf-8"))
    closing = command("run", tmp_path / "decks", "--format", "json", "--out", tmp_path / "out").stderr
    assert "uz_min -14.64 mm, stress_max 8.483 MPa, Nx_min -266.9 kN/m" in closing
    assert re.search(r"tank.yaml +0 ok +w_max \S+ mm, Ns_max", closing)
    assert json.loads((tmp_path / "out/roof.json").read_text("utf-8"))["title"] == ""
