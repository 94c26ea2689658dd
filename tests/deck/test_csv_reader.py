"""A table gives the same values however it was saved, or a message that names the row and the column."""

import random

import pytest

from shellcli.deck import csv_reader
from shellcli.errors import DeckError
from shellcli.units import LENGTH, Units

PLAIN = "id,width,shear_span,observed\nA,89,12.5,strut\nB,1200,,\n"
VALUES = [{"id": "A", "width": 89.0, "shear_span": 12.5}, {"id": "B", "width": 1200.0}]
SEMICOLONS = PLAIN.replace(",", ";").replace(".", ",")


def read(text, most=100):
    data = text if isinstance(text, bytes) else text.encode()
    numbers = ["width", "shear_span"]
    return csv_reader.read(data, "t.csv", texts=["id"], numbers=numbers, ignored=["observed"], most=most)


def values(sheet):
    assert sheet.problems == []
    return [
        {key: cell if key == "id" else Units("mm").read(cell, LENGTH) for key, cell in row.cells.items()}
        for row in sheet.rows
    ]


def faults(text):
    try:
        return "\n".join(map(str, read(text).problems))
    except DeckError as error:
        return str(error)


SAME = {
    "plain": PLAIN,
    "byte-order mark": PLAIN.encode("utf-8-sig"),
    "Excel's Unicode text": SEMICOLONS.replace(";", "\t").replace("\n", "\r\n").encode("utf-16"),
    "old Macintosh line ends": PLAIN.replace("\n", "\r"),
    "no last line end": PLAIN.rstrip(),
    "semicolons and decimal commas": SEMICOLONS,
    "sep line": "sep=;\n" + SEMICOLONS,
    "quoted decimal comma": PLAIN.replace("12.5", '"12,5"'),
    "title with other separators": "Tests, by id, 1984;;;\nDate;1984\n;;;\n" + SEMICOLONS,
    "empty rows": PLAIN.replace("\nB", "\n\n,,,\n  \nB") + ",,,\n\n",
    "comments": '# id,width,shear_span,observed\n# 5" bars,"open\n' + PLAIN + '"# saved, again",,,\n#C,1,2,\n',
    "headings as words": PLAIN.replace("id,width,shear_span", " ID , Width,Shear Span"),
    "spaces": PLAIN.replace(",", " , ").replace("strut", '"top, then strut"'),
    "separator at each end": "".join(f";{line};\n" for line in SEMICOLONS.splitlines()),
    "line break in a cell": PLAIN.replace("strut", '"strut,\n\n# then top"'),
    "repeated header": PLAIN.replace("\nB", "\nid,width,shear_span,observed\nB"),
    "units in headings": "id,width [m],shear_span (cm)\nA,0.089,1.25\nB,1200 mm,\n",
    "row of units": "id,width,shear_span\n,[m],cm\nA,0.089,1.25\nB,1.2,\n",
    "thousands with a space": SEMICOLONS.replace("1200", "1\u00a0200"),
    "thousands with an apostrophe": PLAIN.replace("1200", "1'200"),
    "thousands with a point": SEMICOLONS.replace("1200", "1.200,00"),
    "exponent": SEMICOLONS.replace("1200", "1,200E+03"),
    "padding with NUL": "# " + "-" * 200 + "\n" + PLAIN.replace("A", "A\0"),
}


@pytest.mark.parametrize("text", SAME.values(), ids=SAME)
def test_same_table_saved_another_way(text):
    sheet = read(text)
    assert (values(sheet), sheet.warnings) == (VALUES, [])


@pytest.mark.parametrize(("name", "encoding"), [("Балка", "cp1251"), ("Põhitala", "cp1252")])
def test_code_page_is_read_and_named(name, encoding):
    sheet = read(SEMICOLONS.replace("A", name).encode(encoding))
    assert values(sheet)[0]["id"] == name
    assert encoding in sheet.warnings[0]


@pytest.mark.parametrize(
    ("separator", "cell", "other", "width"),
    [
        (",", "1.250", "80", 1.25),
        (";", "1,250", "0,3", 1.25),
        (";", "1.250", "0.3", 1.25),
        (";", "0,250", "80", 0.25),
        (";", "1.250", "2.150,5", 1250),
        (",", "1,250", "2,150.5", 1250),
        (";", "1,250", "80", None),
        (";", "1.250", "80", None),
        ("\t", "1.250", "80", None),
        (";", "1.250", "0,3", None),  # thousands, or a point typed by mistake
        (",", "1,250", "0.3", None),
        (",", "1.250", "0,3", None),
    ],
)
def test_three_digits_after_a_mark_are_read_only_if_the_file_settles_them(separator, cell, other, width):
    text = f'id|width|shear_span\nA|"{cell}"|"{other}"\n'.replace("|", separator)
    if width is None:
        assert f"row 2, column width: got '{cell}'" in faults(text)
        assert read(text).rows == []
    else:
        assert values(read(text))[0]["width"] == width


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "found no header"),
        ("A,89,12.5\n", "found no header"),
        ("id,width\n", "t.csv:1: the table has a header but no rows"),
        (b"PK\x03\x04\x14\x00", "save the sheet as CSV"),
        ("Title\nid,widht\nA,1\n", "t.csv:2: row 2, column 'widht': unknown column; did you mean 'width'?"),
        ("id,width,Width\nA,1,2\n", "the header has width twice"),
        ("id,,width\nA,7,2\n", "row 2, column 2: got '7' under no heading"),
        ("id,width\nA,89,5\n", "row 2, column 3: got '5' under no heading; a number with a decimal comma"),
        ("C,90,40,top\n" + PLAIN, "row 1: this looks like data, but stands above the header"),
        ("Width:,300\nid,shear_span\nA,1\n", "row 1: this looks like data"),
        (PLAIN + "Total,1289,12.5,\n", "row 4: 'Total' looks like a total or a note"),
        (PLAIN + "From the laboratory's book\n", 'row 4: "From the laboratory\'s book" looks like a total or a note'),
        (PLAIN + "#REF!,90,40,\n", "row 4, column id: got '#REF!'"),
        (PLAIN.replace("strut", '"strut'), "row 2: cannot be read: a quotation mark opens a cell and is never closed"),
        (PLAIN.replace("strut", '"strut') + 'C,1,2,top"\n', "row 2, column observed: a quotation mark opens this cell"),
        ("id,width [m]\n,cm\nA,1\n", "row 2, column width: got the unit 'cm', but the heading has 'm'"),
        ("id,width\n" + "A,1\n" * 101, "more rows than the limit of 100"),
        ("id,width\nA" + "," * 30_000, "row 2: cannot be read: it has more than 20,000 cells"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_refusal_names_its_place(text, message):
    assert message in faults(text)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("id,width,shear_span\nA,12.5\n", "the header has 3 cells, and row 2 does not"),
        ("id,width,shear_span\nA,89,5,\n", "split by a decimal comma"),
        (PLAIN + "Yhteensä,1289,12.5,\n", "row 4 looks like the sum or the average"),
        (PLAIN + "Average,644.5,12.5,\n", "row 4 looks like the sum or the average"),
    ],
)
def test_what_may_be_a_slip_is_read_with_a_warning(text, warning):
    (given,) = read(text).warnings
    assert warning in given


def test_rows_keep_their_lines():
    sheet = read('Title\n\n# note\nid,observed,width\nA,"two\nlines",1\n\nB,,2\n')
    assert [row.line for row in sheet.rows] == [5, 8]


def test_no_row_of_a_damaged_file_vanishes_in_silence():
    """One character is put in, dropped or changed. Only `#` may take a row away without a word."""
    rng = random.Random(8)
    text = PLAIN + "C,90,40,top\n"
    read_quietly = 0
    for _ in range(1500):
        at = rng.randrange(len(text))
        damaged = text[:at] + rng.choice(['"', ",", ";", "\n", "\t", " ", ""]) + text[at + rng.randrange(2) :]
        if not faults(damaged) and not (sheet := read(damaged)).warnings:
            assert len(sheet.rows) == 3, damaged
            read_quietly += 1
    assert read_quietly > 100


@pytest.mark.parametrize(
    ("heading", "cell", "millimetres"),
    [
        ("width [100 mm]", "2.4", 240),
        ("width [10² mm]", "2.4", 240),
        ("width [100 mm]", "24 cm", 240),
        ("width [см]", "2·10¹", 200),
        ("width (in)", "3 1/2", 88.9),
        ("width", '"1\'-2"""', 355.6),
    ],
)
def test_heading_s_unit_and_multiplier_are_applied(heading, cell, millimetres):
    assert values(read(f"id,{heading}\nA,{cell}\n")) == [{"id": "A", "width": pytest.approx(millimetres)}]


@pytest.mark.parametrize("unit", ["×10³", "100", "25 mm", "mm × 100"])
def test_heading_that_could_be_read_in_two_ways_is_refused(unit):
    assert "column width: got the unit" in faults(f"id,width [{unit}]\nA,2\n")
