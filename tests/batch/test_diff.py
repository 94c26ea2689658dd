"""Results against stored baselines."""

import json
import os
from pathlib import Path
from xml.etree import ElementTree

import pytest

from tests.support import ROOF, command, write

STORED = Path("base/a.json")


def diff(*options, paths=("decks",)):
    return command("diff", *paths, "--baseline", "base", *options)


def files():
    return {str(path): (path.read_bytes(), path.stat().st_mtime_ns) for path in Path("base").rglob("*.*")}


def tamper(change):
    stored = json.loads(STORED.read_text("utf-8"))
    change(stored["result"]["cases"]["dead"])
    STORED.write_text(json.dumps(stored))


@pytest.fixture(autouse=True)
def baselines(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(Path("decks/a.yaml"))
    write(Path("decks/more/b.yaml"))
    assert diff("--update").exit_code == 0


def test_baselines_mirror_the_tree_with_a_row_to_a_line():
    assert sorted(files()) == ["base/a.json", "base/more/b.json"]
    assert sum(line.strip().startswith("[-38.0, ") for line in STORED.read_text("utf-8").splitlines()) == 1
    assert diff().exit_code == diff(paths=["decks/more"]).exit_code == diff(paths=["decks/more/b.yaml"]).exit_code == 0


def test_change_is_reported_worst_first_and_only_update_writes():
    before = files()
    write(Path("decks/a.yaml"), ROOF.replace("1.4}", "1.41}"))
    run = diff("--format", "json", "--junit", "out.xml")
    percents = [abs(row["percent_of_peak"]) for row in json.loads(run.stdout)["worst"]]
    assert (run.exit_code, files(), percents) == (1, before, sorted(percents, reverse=True))
    found = ElementTree.parse("out.xml").findall(".//testcase")
    assert [(case.get("name"), len(case)) for case in found] == [("decks/a.yaml", 1), ("decks/more/b.yaml", 0)]
    assert "| decks/a.yaml | cases.dead." in diff("--format", "markdown").stdout
    assert diff("--rtol", "10").exit_code == diff("--update").exit_code == diff().exit_code == 0
    assert [name for name, state in files().items() if state != before[name]] == [str(STORED)]


@pytest.mark.parametrize(
    ("change", "status"),
    [
        (lambda case: case["probes"]["crown"].update(uy=1e-15), 0),
        (lambda case: case["probes"]["crown"].update(uy=1e-6), 1),
        (lambda case: case["probes"]["crown"].update(Nx=case["probes"]["crown"]["Nx"] * 1.00005), 0),
        (lambda case: case["probes"]["crown"].update(Nx=case["probes"]["crown"]["Nx"] * 1.0002), 1),
        (lambda case: case["summary"].update(convergence_error=1e-9), 0),
        (lambda case: case["summary"].update(since_removed=1.0), 1),
        (lambda case: case["tables"]["mid-span"]["rows"].pop(), 1),
    ],
)
def test_what_counts_as_a_difference(change, status):
    tamper(change)
    assert diff().exit_code == status


def test_result_that_a_newer_release_adds_is_reported_and_passes():
    tamper(lambda case: case["summary"].pop("Nx_min"))
    run = diff()
    assert (run.exit_code, "cases.dead.summary.Nx_min" in run.stdout) == (0, True)


def test_error_estimate_is_held_against_its_limit():
    write(Path("decks/a.yaml"), ROOF + "harmonics: 30\n")
    worst = json.loads(diff("--rtol", "1e9", "--atol", "1e9", "--format", "json").stdout)["worst"]
    assert {row["old"] for row in worst} == {"limit 0.001"}
    assert "cases.dead.summary.convergence_error" in [row["path"] for row in worst]


def test_rounding_does_not_move_the_place_of_a_peak():
    for span in ("24.00000000001", "23.99999999999", "24.00000000003"):
        write(Path("decks/a.yaml"), ROOF.replace("24", span))
        assert diff().exit_code == 0


def test_missing_and_orphaned_baselines_fail_and_update_removes_only_its_own():
    Path("decks/a.yaml").rename("decks/c.yaml")
    write(Path("base/mine.json"), '{"kept": true}')
    run = diff()
    assert (run.exit_code, "missing" in run.stdout, "orphaned" in run.stdout) == (1, True, True)
    assert diff("--update", paths=["decks/more"]).exit_code == 0
    assert STORED.exists()
    assert diff("--update").exit_code == 0
    assert sorted(files()) == ["base/c.json", "base/mine.json", "base/more/b.json"]


def test_part_of_a_moved_tree_leaves_the_other_baselines_alone():
    before = files()
    Path("decks").rename("designs")
    assert (diff("--update", paths=["designs/more"]).exit_code, files()) == (0, before)


def test_copy_of_the_tree_is_warned_of_and_its_orphans_are_found_but_kept():
    write(Path("copy/a.yaml"))
    run = diff(paths=["copy"])
    assert (run.exit_code, "stored for another deck" in run.stderr, "orphaned" in run.stdout) == (1, True, True)
    before = files()
    assert (diff("--update", paths=["copy"]).exit_code, files()) == (2, before)


@pytest.mark.parametrize(("other", "given"), [("trial/a.yaml", "trial"), ("decks/a.yml", "decks/a.yml")])
def test_update_never_overwrites_another_deck_s_baseline(other, given):
    before = files()
    write(Path(other), ROOF.replace("0.08", "0.09"))
    run = diff("--update", paths=[given])
    assert (run.exit_code, files()) == (2, before)
    assert "stored for another deck, decks/a.yaml" in run.stderr
    assert "not written" in run.stdout.splitlines()[-1]


def test_moved_tree_takes_its_baselines_with_it_and_keeps_them_from_its_copies():
    Path("decks").rename("designs")
    assert diff("--update", paths=["designs"]).exit_code == 0
    before = files()
    write(Path("trial/a.yaml"), ROOF.replace("0.08", "0.09"))
    assert (diff("--update", paths=["trial"]).exit_code, files()) == (2, before)


def test_baselines_of_a_tree_that_is_elsewhere_are_not_orphans():
    Path("decks").rename("designs")
    write(Path("others/c.yaml"))
    assert diff("--update", paths=["others"]).exit_code == diff(paths=["designs"]).exit_code == 0


def test_tree_may_grow_upwards_and_files_outside_it_change_nothing():
    write(Path("a.yaml"))
    for name, thickness in (("all/hall/x", "0.08"), ("all/hall/hall/x", "0.09"), ("all/x", "0.1"), ("x", "0.11")):
        write(Path(f"{name}.yaml"), ROOF.replace("0.08", thickness))
    assert diff("--update", paths=["all/hall"]).exit_code == 0
    worst = json.loads(diff("--format", "json", paths=["all"]).stdout)["worst"]
    assert [(row["deck"], row["old"]) for row in worst] == [("all/x.yaml", "missing")]
    assert diff("--update", paths=["all"]).exit_code == 0
    assert [diff(paths=[path]).exit_code for path in ("all", "all/hall", "decks")] == [0, 0, 0]
    assert sorted(name for name in files() if "x" in name) == [
        "base/hall/hall/x.json",
        "base/hall/x.json",
        "base/x.json",
    ]


def test_update_clears_a_baseline_that_a_wider_one_has_replaced():
    stored = json.loads(Path("base/more/b.json").read_text("utf-8"))
    write(Path("base/b.json"), json.dumps(stored | {"root": "../decks/more", "deck": "b.yaml"}))
    assert diff("--update").exit_code == diff().exit_code == 0
    assert sorted(files()) == ["base/a.json", "base/more/b.json"]


@pytest.mark.parametrize("change", [lambda deck: write(deck, ROOF.replace("0.08", "0.09")), Path.unlink])
def test_protected_baseline_stays_and_the_closing_line_says_so(change):
    STORED.chmod(0o444)
    before = files()
    change(Path("decks/a.yaml"))
    run = diff("--update", "--junit", "out.xml")
    assert (run.exit_code, files(), "Up to date" in run.stdout) == (2, before, False)
    assert "not written or not removed: 1" in run.stdout.splitlines()[-1]
    assert len(ElementTree.parse("out.xml").findall(".//error")) == 1


def test_change_of_nearly_nothing_ranks_below_a_change_of_a_peak():
    def change(case):
        case["probes"]["crown"]["Nxs"] = 0.01
        case["summary"]["Nx_min"] *= 1.05
        case["summary"]["x_Nx_min"] = 1.0

    tamper(change)
    worst = json.loads(diff("--format", "json").stdout)["worst"]
    assert [row["path"].rpartition(".")[2] for row in worst] == ["Nx_min", "Nxs", "x_Nx_min"]
    assert [round(row["percent"]) for row in worst[:2]] == [5, -100]


def test_baselines_on_another_drive_name_their_decks_in_full(monkeypatch):
    def relpath(path, start, real=os.path.relpath):
        if "far" in Path(start).parts:
            raise ValueError("path is on mount 'C:', start on mount 'D:'")
        return real(path, start)

    monkeypatch.setattr(os.path, "relpath", relpath)
    assert [command("diff", "decks", "--baseline", "far", *more).exit_code for more in (["--update"], [])] == [0, 0]
    assert json.loads(Path("far/a.json").read_text("utf-8"))["root"] == Path("decks").absolute().as_posix()


def test_junit_never_replaces_a_deck():
    assert (diff("--junit", "decks/a.yaml").exit_code, Path("decks/a.yaml").read_text()) == (2, ROOF)


def test_wrong_deck_keeps_its_baseline():
    before = files()
    write(Path("decks/a.yaml"), "kind: nothing")
    assert (diff("--update").exit_code, files()) == (2, before)


@pytest.mark.parametrize(("text", "replaced"), [("{broken", True), ('{"shellcli_baseline": 2}', False), ("[]", False)])
def test_unreadable_baseline(text, replaced):
    STORED.write_text(text)
    assert diff().exit_code == 2
    diff("--update")
    assert (STORED.read_text("utf-8") != text) == replaced
