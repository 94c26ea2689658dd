"""What a script or a notebook asks of a result."""

import pickle
from importlib.resources import files

import pytest
import yaml

import shellcli
from tests.support import README_ROOF, changed


@pytest.fixture(scope="module")
def result():
    return shellcli.solve(yaml.safe_load(README_ROOF) | {"title": "<b>Depot"})


def test_short_repr_and_the_glance_as_html(result):
    assert repr(result) == (
        "<Result: barrel '<b>Depot', 3 cases; uz_min -14.64 mm, stress_max 8.483 MPa, Nx_min -266.9 kN/m; no warnings>"
    )
    page = result._repr_html_()
    assert ("-14.64 mm" in page, "&lt;b&gt;Depot" in page, "<b>" in page) == (True, True, False)
    assert repr(pickle.loads(pickle.dumps(result))) == repr(result)


def test_a_value_with_its_unit(result):
    tree = result.to_dict()["cases"]
    assert result.value("uz_min") == result.value("cases.uls.summary.uz_min") == (tree["uls"]["summary"]["uz_min"], "m")
    assert result.value("cases.dead.tables.beam-1.rows.5.5") == (tree["dead"]["tables"]["beam-1"]["rows"][5][5], "kN·m")
    assert (str(result.value("N_max")), round(float(result.value("N_max")))) == ("1160 kN", 1160)
    with pytest.raises(LookupError, match="did you mean 'dead'"):
        result.value("cases.daed.summary.uz_min")


def test_a_table_as_records(result):
    rows = result.to_dict()["cases"]["snow"]["tables"]["reactions"]["rows"]
    assert [list(record.values()) for record in result.table("reactions", "snow")] == rows
    assert [record["case"] for record in result.table("reactions")] == ["dead"] * 2 + ["snow"] * 2 + ["uls"] * 2
    assert list(result.table("envelope", units=True)[0])[:3] == ["extreme", "uz [m]", "Nx [kN/m]"]
    with pytest.raises(LookupError, match="mid-span"):
        result.table("midspan")


def test_a_case_named_like_a_column_loses_no_cell():
    values = changed("barrel/sumbak-1959", {"loads.u": [{"type": "surface", "value": 1}]})
    assert list(shellcli.solve(values).table("shell-edge-stiffness")[0])[2::6] == ["u", "u'"]


def test_an_example_with_overrides():
    thicker = shellcli.solve(shellcli.example("scordelis-lo"), {"shell.thickness": "4 in"})
    assert thicker == shellcli.solve(changed("barrel/scordelis-lo", {"shell.thickness": "4 in"}))
    with pytest.raises(shellcli.DeckError, match="did you mean 'thickness'"):
        shellcli.solve(shellcli.example("scordelis-lo"), overrides={"shell.thicknes": 1})
    with pytest.raises(shellcli.DeckError, match="open-tank"):
        shellcli.example("tank")


def test_plots_are_matplotlib_s_and_show_in_a_notebook(result):
    (figure,) = result.plots("roof").values()
    assert "uz [mm]" in [axes.get_ylabel() for axes in figure.axes]
    assert figure._repr_png_().startswith(b"\x89PNG")
    with pytest.raises(LookupError, match="shell-uls"):
        result.plots("nothing")


def test_the_package_says_that_it_is_typed():
    assert files("shellcli").joinpath("py.typed").is_file()
