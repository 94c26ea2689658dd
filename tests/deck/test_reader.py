"""Decks as people write and save them, and wrong ones."""

import json
import re

import jsonschema
import pytest
import yaml

from shellcli import dispatch, units
from shellcli.deck.source import Source
from shellcli.errors import DeckError
from shellcli.examples import examples
from tests.support import ROOF, command, write


def read(text):
    return dispatch.load(Source.parse(text if isinstance(text, bytes) else text.encode(), "roof.yaml"))


def edited(old, new):
    assert old in ROOF
    return ROOF.replace(old, new)


def refusal(text):
    with pytest.raises(DeckError) as caught:
        read(text)
    return str(caught.value)


SAME = {
    "mark": ROOF.encode("utf-8-sig"),
    "UTF-16": ROOF.encode("utf-16"),
    "UTF-16 with no mark": ROOF.encode("utf-16-be"),
    "CRLF": edited("\n", "\r\n"),
    "markers": f"---\n{ROOF}...\n",
    "no-break spaces": edited(" ", "\u00a0"),
    "typographic minus": edited("0.08", "8e−2"),
    "merge": edited("{width: 0.25, depth: 1.4}", "{<<: {width: 0.25, depth: 9}, depth: 1.4}"),
    "anchor": edited("unit_weight: 25", "unit_weight: &w 25").replace("0.25,", "25 cm,").replace("2.5}", "&v 2.5}"),
    "letter case": edited("kind: barrel", "Kind: Barrel").replace("type: surface", "TYPE: Surface").replace("E:", "e:"),
    **{text: edited("30000000", text) for text in ("3e7", "3.0E7", "30 GPa", "30000 N/mm²", "30 000 000")},
    **{text: edited("0.08", text) for text in ('"0.08"', "0,08", "80mm", "8 cm", ".08")},
    **{text: edited("2.5", text) for text in ("2.5 kN/m2", "2.5 kN/m^2", "2.5 kPa")},
    "024": edited("24", "024"),
    "degrees": edited("38", "38°"),
}


@pytest.mark.parametrize("way", SAME)
def test_reads_as_the_clean_deck(way):
    deck, warnings = read(SAME[way])
    assert (deck.understood(), warnings) == (read(ROOF)[0].understood(), [])


@pytest.mark.parametrize(
    ("text", "dim", "newtons_and_metres"),
    [
        ("1 tf/m2", units.STRESS, 9806.65),
        ("1 kgf/cm2", units.STRESS, 98066.5),
        ("1 psf", units.STRESS, 47.880259),
        ("1 psi", units.STRESS, 6894.7573),
        ("1 ksi", units.STRESS, 6894757.3),
        ("1 pcf", units.UNIT_WEIGHT, 157.08746),
        ("1 in2", units.AREA, 6.4516e-4),
        ("1 cm⁴", units.SECOND_MOMENT, 1e-8),
        ("1 kNm", units.MOMENT, 1000),
        ("0.66 rad", units.ANGLE, 37.815214),
    ],
)
def test_units(text, dim, newtons_and_metres):
    assert units.Units("m", "N").read(text, dim) == pytest.approx(newtons_and_metres, rel=1e-7)


@pytest.mark.parametrize(("title", "page"), [("Свод-оболочка", "cp1251"), ("Tärno katus, 40°", "cp1252")])
def test_code_page_is_named(title, page):
    deck, warnings = read(edited("Roof", title).encode(page))
    assert deck.title == title
    assert page in warnings[0]


@pytest.mark.parametrize("name", ["no", "on", "1", "1:30", "024", "1.10"])
def test_name_stays_that_name(name):
    deck, _ = read(edited("dead:", f"{name}:").replace("Roof", name))
    assert [deck.title, *deck.loads] == [name, name]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("thickness", "thicknes", r":8: shell.thicknes: unknown key; did you mean 'thickness'"),
        ("barrel", "barel", r":1: kind: unknown kind 'barel'; did you mean 'barrel'"),
        ("surface", "surfce", r":13: loads.dead.1.type: .*did you mean 'surface'"),
        ("probes:", "  dead: []\nprobes:", r":14: loads.dead: repeated key, on line 11 and line 14"),
        ("  span: 24", "  span: 24\n  Span: 25", r"repeated key: 'span' on line 5"),
        ("0.08", "80 kN", r":8: shell.thickness: got '80 kN', which has the wrong dimension"),
        ("0.08", "80 furlongs", r"unknown unit 'furlongs'"),
        ("0.08", ".nan", r":8: .*finite number"),
        ("0.08", "1e999", r":8: .*finite number"),
        ("0.08", "-0.08", r":8: .*got '-0.08'; it must be above 0"),
        ("nu: 0.2", "nu: 0.6", r":3: material.nu: got '0.6'; .*below 0.5"),
        ("x: 12", "x: 25", r":15: probes.crown.x: got 25, which is outside the span; allowed: 0 to 24"),
        ("2.5}", "2.5, angle: [0, 50]}", r":13: .*outside the shell"),
        ("loads:", "tendons: [{force: 1, eccentricity: 0.8}]\nloads:", r":10: .*outside its beam"),
        ("probes:", "combinations: {uls: {ded: 1}}\nprobes:", r":14: .*did you mean 'dead'"),
        ("  span", "\tspan", r":5: a tab is used"),
        ("kind:", "format: 2\nkind:", r":1: format: got 2, which is newer"),
        ("span: 24", "span: 30,000", r":5: .*comma"),
        ("1.4}", "1,4}", r":9: edge_beam.depth: got '1,4'.*comma"),
        ("Roof", "!!python/object/apply:os.getcwd []", r":2: .*tag .* is not allowed"),
        ("kind:", "harmonics: 1e9\nkind:", r":1: harmonics: .*at most 10000"),
        (ROOF, "# nothing\n", r":1: the file is empty"),
        (ROOF, f"{ROOF}---\n{ROOF}", r"second YAML document"),
        ("Roof", "[" * 40, r"nested deeper"),
        ("Roof", "[" * 100_000, r":2: .*nest"),
    ],
    ids=lambda text: text[:12],
)
def test_refusal_names_file_line_key_and_cause(old, new, message):
    text = refusal(edited(old, new))
    assert text.startswith("roof.yaml:")
    assert re.search(message, text)


def test_all_errors_come_at_once():
    text = edited("0.08", "80 kN").replace("nu: 0.2", "nu: 2").replace("x: 12", "x: 99").replace("title", "titel")
    assert [int(line.split(":")[1]) for line in refusal(text).splitlines()] == [2, 3, 8, 15]


def test_aliases_cannot_blow_up():
    levels = "".join(f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 10)}]\n" for n in range(12))
    assert "limit of 1,000,000 values" in refusal(f"a0: &a0 x\n{levels}{ROOF}")


def test_large_file_is_refused(tmp_path):
    run = command("check", write(tmp_path / "roof.yaml", ROOF + "#" * 2**24))
    assert (run.exit_code, "limit of 16 MB" in run.stderr) == (2, True)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("30000000", "30", "E = 30 kN/m² is implausible"),
        ("unit_weight: 25", "unit_weight: 2500", "unit_weight = 2500 kN/m³ is implausible"),
        ("0.08", "0.8", "thin"),
        ("2.5}", "250}", "linear theory"),
    ],
)
def test_solves_with_a_warning(old, new, words):
    run = command("run", "-", "--format", "json", stdin=edited(old, new))
    assert run.exit_code == 0
    assert words in run.stderr
    assert any(words in warning for warning in json.loads(run.stdout)["warnings"])


def test_explained_deck_has_its_defaults_and_gives_the_same_result():
    explained = command("check", "-", "--explain", stdin=ROOF).stdout
    assert "theory: exact" in explained
    assert "thickness: 0.08 m" in explained
    assert command("run", "-", stdin=explained).stdout == command("run", "-", stdin=ROOF).stdout


def test_schema_takes_every_example_and_refuses_an_unknown_key():
    validator = jsonschema.Draft202012Validator(json.loads(command("schema").stdout))
    validator.check_schema(validator.schema)
    for path in examples().values():
        validator.validate(json.loads(json.dumps(yaml.safe_load(path.read_bytes()))))
    assert not validator.is_valid(yaml.safe_load(edited("thickness", "thicknes")))
