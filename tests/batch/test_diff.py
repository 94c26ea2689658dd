"""Results against stored baselines."""

import json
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
    percents = [abs(row["percent"]) for row in json.loads(run.stdout)["worst"]]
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
    diff("--update", paths=["copy"])
    assert len(files()) == 2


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
