"""The Python interface, the examples, and what a command loads."""

import json
import multiprocessing
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor

import pytest
import yaml

import shellcli
from tests.support import ROOF, command, write


def test_path_mapping_and_command_give_one_result(tmp_path):
    printed = json.loads(command("run", "-", "--format", "json", stdin=ROOF).stdout)
    values = yaml.safe_load(ROOF)
    assert shellcli.solve(write(tmp_path / "roof.yaml")).to_dict() == shellcli.solve(values).to_dict() == printed
    assert values == yaml.safe_load(ROOF)
    assert isinstance(shellcli.solve(values), shellcli.Result)


def test_missing_file_is_a_deck_error(tmp_path):
    with pytest.raises(shellcli.DeckError, match=r"none\.yaml: cannot read"):
        shellcli.solve(tmp_path / "none.yaml")


def test_example_piped_into_run_prints_sumbak_s_tables():
    assert "sumbak-1959" in command("examples").stdout
    run = command("run", "-", stdin=command("examples", "sumbak-1959").stdout)
    assert [number for number in range(1, 9) if f"Table {number}." in run.stdout] == [4, 5, 6, 7]
    assert "did you mean 'sumbak-1959'" in command("examples", "sumbak").stderr


def test_kind_that_cannot_be_exported_names_those_that_can():
    run = command("export", "-", "--to", "opensees", stdin=command("examples", "market-canopy").stdout)
    assert (run.exit_code, "barrel, folded-plate, cable-net, saddle-roof, hypar, tube, dome" in run.stderr) == (2, True)


@pytest.mark.parametrize(
    ("arguments", "unloaded"),
    [
        (["--help"], {"numpy", "pydantic", "yaml", "rich"}),
        (["run", "-"], {"scipy", "matplotlib", "distributed", "rich"}),
    ],
)
def test_heavy_packages_load_only_where_needed(arguments, unloaded):
    line = [sys.executable, "-X", "importtime", "-m", "shellcli", *arguments]
    run = subprocess.run(line, input=ROOF, capture_output=True, text=True, check=True)
    loaded = {line.split()[-1].partition(".")[0] for line in run.stderr.splitlines()}
    assert "click" in loaded
    assert not loaded & unloaded


def test_results_and_errors_come_back_from_a_pool_of_processes():
    values = yaml.safe_load(ROOF)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert pool.submit(shellcli.solve, values).result() == shellcli.solve(values)
        with pytest.raises(shellcli.DeckError, match="unknown kind"):
            pool.submit(shellcli.solve, {"kind": "nothing"}).result()
