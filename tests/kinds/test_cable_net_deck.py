"""Wrong cable-net decks, the shape of the result, and the pictures."""

import pytest
import yaml

from shellcli import DeckError, solve
from shellcli.figure import Note, Segments
from tests.support import changed, command, deck


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        ("cables.a.nodes", ["colar", "A"], "cables.a.nodes: no node is called 'colar'; did you mean 'collar'"),
        ("cables.a.nodes", ["collar", "A", "A"], "segment 2 joins node A to itself"),
        ("nodes.M1", [0, 0, 0], "segment 1 has no length: nodes foot and M1 are at one place"),
        ("nodes.stray", [1, 1, 1], "nodes.stray: no member touches this node"),
        ("cables.a.force", 5, "cables.a.force_density: cannot go with force"),
        ("cables.a.force_density", [1, 2], "got 2 values for 1 segment;"),
        ("cables.a.force_density", 0, "in a cable it must be above 0"),
        ("cables.a", {"nodes": ["collar", "A"], "EA": 10, "force": -1}, "a cable takes no compression"),
        ("bars", {"s": {"nodes": ["collar", "A"], "EA": 10, "force": -10}}, "compression must be less than EA"),
        ("bars", {"a": {"nodes": ["collar", "A"], "EA": 10}}, "bars.a: one of the cables already has this name"),
        ("beams.mast.A", 0.01, "beams.mast.diameter: cannot go with A"),
        ("beams.mast.wall", None, "beams.mast: missing wall"),
        ("beams.mast.wall", 0.2, "at most half the diameter"),
        ("supports.Z", "pinned", "supports.Z: no node is called 'Z'"),
        ("supports.A", ["rx"], "a node without beams has no rotations"),
        ("supports.A", "pined", "did you mean 'pinned'"),
        ("loads.wind", [{"type": "point", "nodes": ["top"]}], "give either value"),
        ("loads.wind", [{"type": "point", "nodes": ["top", "top"], "value": 1}], "listed twice"),
        ("loads.wind", [{"type": "temperature", "value": 1, "members": ["d"]}], "no member is called 'd'"),
        ("loads.wind", [{"type": "temperature", "value": -1e5}], "loads.wind: alpha·ΔT of a is -1.2"),
        ("initial_loads", [{"type": "temperature", "value": 1e5}], "initial_loads: alpha·ΔT of a is 1.2"),
        ("probes.guy.segment", 2, "b has segments 1 to 1"),
        ("probes.guy.node", "A", "give either node or member"),
        ("probes.head.segment", 1, "goes with member"),
    ],
)
def test_refusal(path, value, words):
    with pytest.raises(DeckError) as failure:
        solve(changed("cable-net/guyed-mast", {path: value}))
    assert words in str(failure.value)


def test_a_mechanism_exits_with_status_3_and_prints_no_result():
    run = command("run", "-", stdin=yaml.safe_dump(changed("cable-net/guyed-mast", {"supports.foot": "pinned"})))

    assert (run.exit_code, run.stdout) == (3, "")
    assert "about z" in run.stderr


def test_tables_have_their_columns_and_the_decks_order():
    values = deck("cable-net/guyed-mast")
    tree = solve(values).to_dict()
    tables = tree["tables"] | tree["cases"]["wind"]["tables"]

    assert {key: " ".join(column["name"] for column in table["columns"]) for key, table in tables.items()} == {
        "shape": "node x y z",
        "cutting": "member segment N length unstressed_length",
        "displacements": "node ux uy uz",
        "forces": "member segment N",
        "reactions": "node Rx Ry Rz",
        "beams": "member segment N T Mv_start Mv_end Mh_start Mh_end",
        "support-moments": "node Mx My Mz",
    }
    assert [row[0] for row in tables["displacements"]["rows"]] == list(values["nodes"])
    assert [row[0] for row in tables["reactions"]["rows"]] == ["foot", "A", "B", "C"]


def test_every_peak_has_a_meaning():
    result = solve(deck("cable-net/guyed-mast"))
    peaks = [key for key, value in result.cases["wind"].summary.items() if isinstance(value, float)]

    assert [key for key in peaks if not result.quantity(key).meaning] == []


def test_a_plane_truss_is_drawn_in_elevation_with_its_slack_segments_marked():
    figures = {figure.title: figure for figure in solve(deck("cable-net/jawerth-truss")).figures()}
    panel = figures["Case overload"].panels[0]
    (slack,) = (mark for mark in panel.marks if isinstance(mark, Segments) and mark.role == "alert")

    assert panel.axes == ["x [m]", "z [m]"]
    assert len(slack.ends) == 2


def test_the_mast_has_beam_diagrams_and_is_coloured_by_its_sway():
    figures = solve(deck("cable-net/guyed-mast")).figures()

    assert [figure.name for figure in figures] == ["drawing", "roof", "prestress", "case-1", "beams-1"]
    assert figures[3].panels[1].marks[1].label == "ux [mm]"
    assert figures[3].panels[1].title == "Displaced shape; movements × 10"


def test_equal_forces_get_no_scale_of_colours_and_names_at_one_place_share_a_label():
    drawing, _, prestress, *_ = solve(deck("cable-net/guyed-mast")).figures()

    assert "N [kN] = 30" in [mark.label for mark in prestress.panels[0].marks]
    assert "foot, A" in [mark.text for mark in drawing.panels[1].marks if isinstance(mark, Note)]
