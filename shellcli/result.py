"""What a solver returns: plain data, with the units and meanings that renderers need."""

import math
from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from shellcli.units import DISPLACEMENT, FORCE, LENGTH, LINE_FORCE, LINE_MOMENT, MOMENT, NUMBER, ROTATION, Dim, Units
from shellcli.units.display import Display

if TYPE_CHECKING:
    from shellcli.figure import Figure

FORMAT = 1
PEAK_ENDINGS = ("_max", "_min", "_peak")
PLACES = (
    "check",
    "x",
    "y",
    "r",
    "z",
    "angle",
    "bay",
    "part",
    "along",
    "line",
    "node",
    "member",
    "segment",
    "ring",
    "case",
    "i",
    "j",
)
"""A summary gives the place of its key `uz_min` under `x_uz_min`, `angle_uz_min` and the like."""
_KIN = ((FORCE, MOMENT, LINE_FORCE, LINE_MOMENT), (DISPLACEMENT, ROTATION))
NOISE = 1e-10  # of the case's largest value of the same dimension; what is smaller prints as 0
Scales = Mapping[Dim, float]
Governs = Literal["", "min", "max", "peak", "either", "check"]
"""Which value is worst: the least, the greatest, the largest in size, the largest of each sign, or a no."""
Draw = Callable[[Display, str], Sequence["Figure"]]
"""A kind's pictures, given the units to show and the case for the picture of the whole roof."""


class Quantity(NamedTuple):
    """What a name in a summary, a probe or a table stands for."""

    dim: Dim
    meaning: str = ""
    limit: float | None = None  # marks an error estimate, which `diff` holds against this and not against its baseline
    governs: Governs = (
        ""  # puts it in the glance, which gives the worst; a key that ends in `_min` and so on needs none
    )
    beside: str = ""  # a key that the glance gives as this one's place
    short: str = ""  # the meaning in a few words that stand by themselves, where `meaning` is not that
    every_case: bool = False  # the deck chooses the cases that have it, so the worst is taken over them all
    caveat: str = ""  # said wherever the value is printed apart from its table
    error: str = ""  # the key of its error estimate; past that one's limit, it holds to no limit of the deck
    group: str = ""  # a printout gives a probe's results of this group a table apart from its forces
    with_key: tuple[str, Dim] | None = None  # in a probe that has this key too, it has this dimension instead


COMMON = {
    "equilibrium_error": Quantity(NUMBER, "load against reactions from the internal forces, relative", 1e-3),
    "convergence_error": Quantity(NUMBER, "the solver's estimate of its own error, relative", 1e-3),
}


class Expected(NamedTuple):
    """An `expect` line, as the deck writes it."""

    at: str
    value: Any
    min: Any
    max: Any
    rtol: float
    atol: Any
    source: str

    def given(self) -> list[Any]:
        return [one for one in (self.value, self.min, self.max) if one is not None]


class Column(NamedTuple):
    """A column that its name does not describe. `label` is printed in place of the name."""

    name: str
    dim: Dim = NUMBER
    label: str = ""


@dataclass(frozen=True)
class Table:
    """Rows of Python numbers, text and None. A column given by name is looked up in the result's quantities."""

    title: str
    columns: Sequence[str | Column]
    rows: list[list[Any]]
    note: str = ""  # printed underneath: the sign convention, at least
    grouped: bool = False  # the first column labels groups of rows, and is printed once for each
    on_request: bool = False  # printed only with --table, as any very long table is
    reported: bool = False  # a report has it all the same, however long it is
    redundant: bool = False  # it says nothing that the others do not, so no printout points to it
    finite: bool = field(default=False, compare=False)  # known to hold no NaN or infinity

    @classmethod
    def of(cls, title: str, columns: Mapping[str, Any], *, note: str = "", **layout: bool) -> "Table":
        """A table from its columns, each an array or a list."""
        lists = [values.tolist() if hasattr(values, "tolist") else values for values in columns.values()]
        finite = all(map(_finite, columns.values()))
        return cls(title, list(columns), list(map(list, zip(*lists, strict=True))), note, finite=finite, **layout)


def _finite(column: Any) -> bool:
    """True only if the column has no NaN or infinity; far quicker than a look at each cell."""
    if hasattr(column, "dtype") and column.dtype.kind in "fiub":
        return math.isfinite(column.sum())
    return set(map(type, column)) <= {str, int}


@dataclass(frozen=True)
class Case:
    """The answer for one load case or combination."""

    summary: dict[str, Any] = field(default_factory=dict)
    probes: dict[str, dict[str, Any]] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict)
    on_request: bool = False  # printed only with --case, because a table of the whole result already has its figures
    strained: float = 0.0  # the force per length that would stretch the shell by as much as it moves


@dataclass(frozen=True, kw_only=True)
class Result:
    """The answer to a deck. The attributes serve the renderers; `shellcli.Result` adds the public interface."""

    quantities: Mapping[str, Quantity] = field(repr=False)
    summary: dict[str, Any] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict, repr=False)
    cases: dict[str, Case] = field(default_factory=dict, repr=False)
    design: Case | None = field(default=None, repr=False)  # the greatest over the combinations that are designed
    warnings: list[str] = field(default_factory=list)
    signs: str = ""  # the sign convention of summaries and probes
    method: Sequence[str] = ()  # paragraphs: the theory used, what it assumes, and its sources
    headline: Sequence[str] = ()  # the case summary keys that `compare` sets side by side; all of them if empty
    main: Sequence[str] = ()  # the keys that `sweep` and a folder's closing table show unasked, the chief first
    unchecked: str = "strength"  # what the glance says has not been checked
    remarks: Sequence[str] = ()  # what must be known to read the governing values
    absent: Mapping[str, str] = field(default_factory=dict)  # by a summary's key: why some cases, or all, lack it
    noise: float = NOISE  # for a solver whose zeros are less exact than rounding makes them
    draw: Draw = field(default=lambda shown, case: [], repr=False, compare=False)
    # The dispatcher fills in the rest.
    kind: str = ""
    title: str = ""
    file: str = field(default="", compare=False)  # the deck's, without its folder
    theory: str | None = None
    units: Units = field(default_factory=Units)
    combinations: Sequence[str] = ()
    uncombined: Sequence[str] = ()  # where there are combinations, the load cases that are in none
    pictured_case: str = ""
    expect: Sequence[Expected] = field(default=(), repr=False, compare=False)
    understood: Callable[..., str] = field(default=str, repr=False, compare=False)

    @property
    def heading(self) -> str:
        return self.title or self.file or self.kind

    @property
    def verdict(self) -> str:
        """Of any design, in words."""
        return self.design.summary["verdict"] if self.design else ""

    def figures(self, *, deck_units: bool = False) -> Sequence["Figure"]:
        return self.draw(Display(self.units, deck_units), self.pictured_case)

    def to_dict(self) -> dict[str, Any]:
        """The result as `shellcli run --format json` prints it."""
        return {
            "format": FORMAT,
            "kind": self.kind,
            "title": self.title,
            **({"theory": self.theory} if self.theory else {}),
            "units": self.units._asdict(),
            "summary": dict(self.summary),
            "tables": self._tables(self.tables),
            "cases": {name: self._part(case) for name, case in self.cases.items()},
            "warnings": list(self.warnings),
            **({"design": self._part(self.design)} if self.design else {}),
        }

    def quantity(self, name: str) -> Quantity:
        """What `name` stands for. `uz_min` falls back on `uz`, and the place `x_uz_min` on `x`."""
        stem, ending = stem_of(name), name.rpartition("_")[2]
        sense: Any = ending if stem != name else ""
        if known := self.quantities.get(name) or COMMON.get(name):
            implied: Any = "max" if known.limit else sense
            return known._replace(governs=implied) if implied and not known.governs else known
        if place := place_named(name):
            return self.quantities.get(place, Quantity(NUMBER))
        if stem in self.quantities:
            which = {"max": "greatest", "min": "least", "peak": "largest in size"}[ending]
            dim, meaning, *_ = self.quantities[stem]
            return Quantity(dim, f"{meaning}, {which}" if meaning else which, governs=sense)
        if name in PLACES:
            return Quantity(NUMBER)
        raise KeyError(f"the kind {self.kind} does not declare the quantity {name!r}")

    def dim(self, name: str, among: Container[str]) -> Dim:
        """Of a value in a summary or a probe, which has the keys `among`."""
        quantity = self.quantity(name)
        return quantity.with_key[1] if quantity.with_key and quantity.with_key[0] in among else quantity.dim

    def meaning(self, name: str) -> str:
        """In short, and without the "least" or "greatest" that the name's ending says already."""
        quantity = self.quantities.get(name) or self.quantities.get(stem_of(name)) or self.quantity(name)
        return quantity.short or quantity.meaning

    def columns(self, table: Table) -> list[Column]:
        return [Column(c, self.quantity(c).dim) if isinstance(c, str) else c for c in table.columns]

    def parts(self) -> Iterator[tuple[str | None, Case]]:
        """What belongs to no case, under the name None, and then each case."""
        yield None, Case(self.summary, {}, self.tables)
        yield from self.cases.items()

    def all_parts(self) -> Iterator[tuple[str | None, Case]]:
        """The same, and then any design, which belongs to no case either."""
        yield from self.parts()
        if self.design:
            yield None, self.design

    def holder(self, key: str, case: str | None) -> Case:
        """The part whose summary has a governing value, and its place."""
        if self.design and key in self.design.summary:
            return self.design
        return Case(self.summary, {}, self.tables) if case is None else self.cases[case]

    def series(self, part: Case) -> Iterator[tuple[str, Dim, Sequence[Any]]]:
        """Every value of a part, as (name, dimension, values): a table's column together, the others singly."""
        for values in (part.summary, *part.probes.values()):
            for name, value in values.items():
                yield name, self.dim(name, values), (value,)
        for table in part.tables.values():
            for column, cells in zip(self.columns(table), zip(*table.rows, strict=True), strict=False):
                yield column.name, column.dim, cells

    def scales(self, part: Case) -> dict[Dim, float]:
        """What `cleaned` needs: the `largest` values, raised where the result has more noise than rounding."""
        return {dim: size * (self.noise / NOISE) for dim, size in self.largest(part).items()}

    def largest(self, part: Case) -> dict[Dim, float]:
        """The largest value of each dimension in a part: beside it, rounding noise can be told from a result."""
        largest: dict[Dim, float] = {}
        for _, dim, values in self.series(part):
            if dim != NUMBER:
                largest[dim] = max(largest.get(dim, 0.0), largest_size(values))
        if length := largest.get(LENGTH):  # a dimension that is all noise, as by symmetry, takes its scale from its kin
            for family in _KIN:
                kin = max(largest.get(dim, 0.0) / length**dim.length for dim in family)
                if family is _KIN[0] and kin < 10 * self.noise * part.strained * length:  # it moves, free of stress
                    kin = 10 * part.strained * length
                for dim in family:
                    if dim in largest and largest[dim] < self.noise * kin * length**dim.length:
                        largest[dim] = kin * length**dim.length
        return largest

    def _part(self, part: Case) -> dict[str, Any]:
        probes = {probe: dict(values) for probe, values in part.probes.items()}
        return {"summary": dict(part.summary), "probes": probes, "tables": self._tables(part.tables)}

    def _tables(self, tables: Mapping[str, Table]) -> dict[str, Any]:
        return {
            key: {
                "title": table.title,
                "columns": [{"name": c.name, "unit": self.units.label(c.dim)} for c in self.columns(table)],
                "rows": list(map(list, table.rows)),
            }
            for key, table in tables.items()
        }


def largest_size(values: Sequence[Any]) -> float:
    return max((abs(value) for value in values if isinstance(value, float)), default=0.0)


def cleaned(value: Any, dim: Dim, scales: Scales) -> Any:
    return 0.0 if isinstance(value, float) and abs(value) < NOISE * scales.get(dim, 0.0) else value


def stem_of(key: str) -> str:
    """`uz` for `uz_min`; any key that names no peak is its own stem."""
    return key.rpartition("_")[0] if key.endswith(PEAK_ENDINGS) else key


def place_named(key: str) -> str | None:
    """`x` for the key `x_uz_min`; None for a key that gives no place of a peak."""
    place, _, rest = key.partition("_")
    return place if place in PLACES and rest.endswith(PEAK_ENDINGS) else None


def places_of(name: str, summary: Mapping[str, Any]) -> list[str]:
    """The keys of a summary that say where its key `name` occurs."""
    return [key for place in PLACES if (key := f"{place}_{name}") in summary]


def told_apart(names: Iterable[str]) -> list[str]:
    """A column's name that comes again, as when a load case is called `u`, gets a prime."""
    found: dict[str, None] = {}
    for name in names:
        while name in found:
            name += "'"
        found[name] = None
    return list(found)
