"""Numbers, units and keywords as engineers type them, and hints that never mislead."""

import json
import re

import jsonschema
import pytest
import yaml

from shellcli import units
from shellcli.errors import choices
from shellcli.units import ANGLE, EXPANSION, FORCE, LENGTH, LINE_FORCE, STRESS, TEMPERATURE, UNIT_WEIGHT
from tests.deck.test_reader import edited, read, refusal
from tests.support import ROOF, changed, command

FOOT, INCH, POUND, G = 0.3048, 0.0254, 4.4482216152605, 9.80665


@pytest.mark.parametrize(
    ("texts", "dim", "newtons_and_metres"),
    [
        (
            ["30'-6\"", "30' 6''", "30′-6″", "30’-6”", "30 ft 6 in", "30ft-6in", "30.5 feet", "30'-6"],
            LENGTH,
            30.5 * FOOT,
        ),
        (["-1'-6\"", "−18 inches"], LENGTH, -1.5 * FOOT),
        (["2'-3 1/2\"", "2'-3½\""], LENGTH, 27.5 * INCH),
        (["3 1/4 in", '3-1/4"', "3¼ in", "3 ¹/₄ inch", "3.25 in."], LENGTH, 3.25 * INCH),
        (["80 мм", "８０ｍｍ", "“0.08”", "8·10⁻² m", "0,8 dm"], LENGTH, 0.08),
        (["3·10⁴", "3×10^4", "3 x 10^4", "3*10**4", "3 10⁴", "3·10³ daN", "30 кН"], FORCE, 3e4),
        (["10³ kN", "10^3 kN", "1 МН"], FORCE, 1e6),
        (["2 lb", "2 lbs", "0.002 kips"], FORCE, 2 * POUND),
        (["1 k/ft", "1000 lb/ft"], LINE_FORCE, 1000 * POUND / FOOT),
        (["25 lb/ft2", "25 lb/sq ft", "25 psf"], STRESS, 25 * POUND / FOOT**2),
        (["0.12 t/m2", "120 kg/m²", "120 кгс/м²", "0,12 тс/м2"], STRESS, 120 * G),
        (["2 кН/м²", "2 кH/м2", "0.002 МПа", "200 daN/m2"], STRESS, 2000),
        (["2400 kg/m3", "2.4 t/m³", "2.4 g/cm3"], UNIT_WEIGHT, 2400 * G),
        (["38°15'", "38° 15′", "38°15'00\"", "38¼°", "38.25 град"], ANGLE, 38.25),
        (["54 °F", "54F", "30 °C", "30 ℃", "30 K"], TEMPERATURE, 30),
        (["6.5e-6 /°F", "1.17e-5 /°C", "1.17·10⁻⁵"], EXPANSION, 1.17e-5),
    ],
    ids=lambda value: value[0] if isinstance(value, list) else "",
)
def test_spelling(texts, dim, newtons_and_metres):
    found = {text: units.Units("m", "N").read(text, dim) for text in texts}
    assert found == pytest.approx(dict.fromkeys(texts, newtons_and_metres), rel=1e-12)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *((text, "arithmetic") for text in ("2.5+0.3", "3*4", "3·104", "(2+1)", "2 m + 3 m", "31/2 in", "=2")),
        ("157²", "footnote"),
        ("3'-14\"", "fewer than 12 inches"),
        ("2 Mm", "milli or mega"),
    ],
)
def test_what_has_two_readings_is_refused(text, cause):
    with pytest.raises(ValueError, match=cause):
        units.Units().read(text, LENGTH)


@pytest.mark.parametrize(("text", "length"), [("5 k", "m"), ("5 t", "ft"), ("5 ton", "m")])
def test_unit_that_differs_between_countries_is_refused(text, length):
    with pytest.raises(ValueError, match="could mean"):
        units.Units(length, "N").read(text, FORCE)


def test_options_read_what_decks_do():
    def sweep(*options):
        report = ("--report", "cases.dead.summary.uz_min", "--format", "json")
        return [row[1] for row in json.loads(command("sweep", "-", *options, *report, stdin=ROOF).stdout)["rows"]]

    typed = sweep("--vary", "shell.span=70'-6\":80':2", "--set", "shell.thickness=3½ in")
    assert typed == pytest.approx(sweep("--vary", "shell.span=21.4884,24.384", "--set", "shell.thickness=0.0889"))


@pytest.mark.parametrize(
    ("name", "key", "typed", "meant"),
    [
        ("tube/open-tank", "ends", ["Fixed", "pinned"], ["clamped", "hinged"]),
        ("tube/open-tank", "units", {"length": "м", "force": "DAN"}, {"length": "m", "force": "daN"}),
        ("barrel/multi-wave", "theory", "Ｓhallow", "shallow"),
    ],
)
def test_keyword_under_another_name(name, key, typed, meant):
    one, other = (read(yaml.safe_dump(changed(name, {key: value})))[0] for value in (typed, meant))
    assert one.understood() == other.understood()


@pytest.mark.parametrize(
    ("typed", "allowed"),
    [
        ("rigid", ["clamped", "hinged", "free"]),
        ("pinned", ["free", "post", "fixed"]),
        ("temperature", ["pressure", "liquid"]),
        ("kp", ["kip"]),
        ("ton", ["N", "kN"]),
        ("height", ["weight"]),
        ("Ny", ["Nx", "Ms"]),
        ("uz_mid", ["ux_min"]),
    ],
)
def test_no_hint_points_to_a_word_with_another_meaning(typed, allowed):
    assert choices(typed, allowed).startswith("allowed: ")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("E:", "Е:", r":3: .*Е is a Cyrillic letter, not the Latin E"),
        ("x: 12", "х: 12", r":15: .*х is a Cyrillic letter"),
        ("span: 24", "span:24", r":5: .*space is missing.*'span: 24'"),
        ("radius: 9", "radius = 9", r":6: .*not =.*'radius: 9'"),
        ("thickness: 0.08", "thickness：0.08", r":8: .*full-width"),
        ("width: 0.25", "width:0.25", r":9: .*space is missing"),
    ],
)
def test_slip_of_the_keys_is_named_on_its_own_line(old, new, message):
    assert re.search(message, refusal(edited(old, new)))


def test_schema_agrees_with_the_reader_on_keywords_and_counts():
    validator = jsonschema.Draft202012Validator(json.loads(command("schema").stdout))
    taken = [{"theory": "Exact"}, {"kind": "BARREL"}, {"bays": "Inner"}, {"units": {"force": "t"}}, {"bays": 200}]
    refused = [{"theory": "exactly"}, {"bays": 0}, {"bays": 201}, {"harmonics": 0}, {"kind": "Tube"}]
    assert [validator.is_valid(yaml.safe_load(ROOF) | change) for change in taken + refused] == [True] * 5 + [False] * 5
