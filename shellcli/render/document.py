"""A Result as the blocks of a document: what is printed, and in which order."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from shellcli.cases import require_answered
from shellcli.errors import DeckError, choices
from shellcli.render.blocks import Block, Grid, Heading, Listing, Paragraph, figure
from shellcli.result import Case, Result, Table, places_of
from shellcli.units import Dim

LONG_TABLE = 80  # rows
LONG_INPUT = 80  # lines
NOISE = 1e-10  # of the case's largest value of the same dimension; what is smaller prints as 0
Scales = Mapping[Dim, float]


def select(result: Result, cases: Sequence[str], tables: Sequence[str]) -> Result:
    """The result with only the cases and tables asked for; all of either if none is named."""
    for name in cases:
        require_answered(name, result.warnings)
    known = dict.fromkeys(key for _, part in result.parts() for key in part.tables)
    for option, asked, names in (("case", cases, result.cases), ("table", tables, known)):
        for name in asked:
            if name not in names:
                raise DeckError(f"--{option} {name}: the result has no such {option}; {choices(name, names)}")

    def kept(group: dict[str, Table]) -> dict[str, Table]:
        return {key: table for key, table in group.items() if not tables or key in tables}

    chosen = {name: case for name, case in result.cases.items() if not cases or name in cases}
    return replace(
        result,
        tables=kept(result.tables),
        cases={
            name: replace(case, tables=kept(case.tables), on_request=case.on_request and not cases)
            for name, case in chosen.items()
        },
    )


def document(result: Result) -> list[Block]:
    """The whole printout of a run."""
    blocks: list[Block] = [Heading(result.title or result.kind), *map(Paragraph, result.method[:1])]
    blocks += [Heading("Input as understood", 2), understood(result), *results(result)]
    if result.warnings:
        blocks += [Heading("Warnings", 2), *map(Paragraph, result.warnings)]
    return blocks


def results(result: Result, most_rows: int = LONG_TABLE) -> Iterator[Block]:
    """What belongs to no case, and then each case under its heading."""
    for name, part in result.parts():
        if not part.on_request and (inside := list(_part(result, part, most_rows, signs=name is not None))):
            yield from (Heading("General results" if name is None else f"Case: {name}", 2), *inside)
    if held := [name for name, case in result.cases.items() if case.on_request]:
        yield Paragraph(f"Each of {len(held)} cases is printed in full on request, as with run --case {held[0]}.")


def tables_only(result: Result, *, merge: bool = False) -> list[Block]:
    """The result's tables alone. With `merge`, a table that several cases have is one, with the case in front."""
    grids: dict[Any, Grid] = {}
    for name, part in result.parts():
        scales = result.scales(part)
        for key, table in part.tables.items():
            one = grid(result, table, scales)
            if name is None:
                grids[key] = one
            elif merge:
                first = Grid(one.title, ["case", *one.header], [], ["", *one.units], one.note)
                merged = grids.get((key, *one.header), first)
                grids[key, *one.header] = merged._replace(rows=[*merged.rows, *([name, *row] for row in one.rows)])
            else:
                grids[key, name] = one._replace(title=f"{one.title} (case: {name})")
    return list(grids.values())


def understood(result: Result, most: int = LONG_INPUT) -> Listing:
    lines = result.understood().splitlines()
    if len(lines) > most:
        lines[most:] = [f"# and {len(lines) - most} more lines: see `shellcli check --explain`"]
    return Listing("\n".join(lines))


def _part(result: Result, part: Case, most_rows: int, *, signs: bool) -> Iterator[Block]:
    """A case's summary, probes and tables."""
    scales = result.scales(part)
    if part.summary:
        summary = _summary(result, part.summary, scales)
        signed = signs or any(isinstance(value, float) and value < 0 for value in part.summary.values())
        yield summary._replace(note=result.signs) if signed else summary
    yield from _probes(result, part.probes, scales)
    held = []
    for key, table in part.tables.items():
        if table.on_request or len(table.rows) > most_rows:
            held.append(f"--table {key} ({len(table.rows)} row{'s' * (len(table.rows) != 1)})")
        elif table.rows:
            yield grid(result, table, scales)
    if held:
        yield Paragraph(f"Printed on request, by run {', '.join(held)}.")


def grid(result: Result, table: Table, scales: Scales) -> Grid:
    columns = result.columns(table)
    rows = [
        [cleaned(cell, column.dim, scales) for cell, column in zip(row, columns, strict=True)] for row in table.rows
    ]
    units = [result.units.label(column.dim) for column in columns]
    return Grid(table.title, [c.label or c.name for c in columns], rows, units, table.note, table.grouped)


def cleaned(value: Any, dim: Dim, scales: Scales) -> Any:
    return 0.0 if isinstance(value, float) and abs(value) < NOISE * scales.get(dim, 0.0) else value


def _summary(result: Result, summary: Mapping[str, Any], scales: Scales) -> Grid:
    places = {name: places_of(name, summary) for name in summary}
    used = {key for keys in places.values() for key in keys}
    rows = []
    for name, value in summary.items():
        if name not in used:
            dim, meaning, _ = result.quantity(name)
            at = ", ".join(_place(result, key, summary[key], scales) for key in places[name])
            rows.append([name, cleaned(value, dim, scales), result.units.label(dim), at, meaning])
    header = ["quantity", "value", "unit", "at", "meaning"]
    if not used:
        header, rows = header[:3] + header[4:], [row[:3] + row[4:] for row in rows]
    return Grid("Summary", header, rows)


def _place(result: Result, key: str, value: Any, scales: Scales) -> str:
    dim = result.quantity(key).dim
    text = f"{cleaned(value, dim, scales):.4g}" if isinstance(value, float) else figure(value)
    return f"{key.partition('_')[0]} {text} {result.units.label(dim)}".rstrip()


def _probes(result: Result, probes: Mapping[str, Mapping[str, Any]], scales: Scales) -> Iterator[Grid]:
    """One table for each sort of probe."""
    sorts: dict[tuple[str, ...], list[str]] = {}
    for name, values in probes.items():
        sorts.setdefault(tuple(values), []).append(name)
    for number, (keys, names) in enumerate(sorts.items(), 1):
        dims = [result.quantity(key).dim for key in keys]
        rows = [
            [name, *(cleaned(value, dim, scales) for value, dim in zip(probes[name].values(), dims, strict=True))]
            for name in names
        ]
        note = result.signs if number == len(sorts) else ""
        yield Grid("Probes", ["probe", *keys], rows, ["", *map(result.units.label, dims)], note)
