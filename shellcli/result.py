"""What a solver returns: plain data, with the units and meanings that renderers need."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from shellcli.units import DISPLACEMENT, FORCE, LENGTH, LINE_FORCE, LINE_MOMENT, MOMENT, NUMBER, ROTATION, Dim, Units

if TYPE_CHECKING:
    from shellcli.figure import Figure

FORMAT = 1
PEAK_ENDINGS = ("_max", "_min", "_peak")
PLACES = ("x", "y", "z", "angle", "bay", "line", "node", "member", "segment", "case", "i", "j")
"""A summary gives the place of its key `uz_min` under `x_uz_min`, `angle_uz_min` and the like."""
_KIN = ((FORCE, MOMENT, LINE_FORCE, LINE_MOMENT), (DISPLACEMENT, ROTATION))


class Quantity(NamedTuple):
    """What a name in a summary, a probe or a table stands for."""

    dim: Dim
    meaning: str = ""
    limit: float | None = None  # marks an error estimate, which `diff` holds against this and not against its baseline


COMMON = {
    "equilibrium_error": Quantity(NUMBER, "load against reactions from the internal forces, relative", 1e-3),
    "convergence_error": Quantity(NUMBER, "the solver's estimate of its own error, relative", 1e-3),
}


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


@dataclass(frozen=True, kw_only=True)
class Result:
    """The answer to a deck. Its public interface is `to_dict()`; the attributes serve the renderers."""

    quantities: Mapping[str, Quantity] = field(repr=False)
    summary: dict[str, Any] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict, repr=False)
    cases: dict[str, Case] = field(default_factory=dict, repr=False)
    warnings: list[str] = field(default_factory=list)
    signs: str = ""  # the sign convention of summaries and probes
    method: Sequence[str] = ()  # paragraphs: the theory used, what it assumes, and its sources
    headline: Sequence[str] = ()  # the case summary keys that `compare` sets side by side; all of them if empty
    figures: Callable[[], Sequence["Figure"]] = field(default=list, repr=False, compare=False)
    # The dispatcher fills in the rest.
    kind: str = ""
    title: str = ""
    theory: str | None = None
    units: Units = field(default_factory=Units)
    understood: Callable[[], str] = field(default=str, repr=False, compare=False)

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
            "cases": {
                name: {
                    "summary": dict(case.summary),
                    "probes": {probe: dict(values) for probe, values in case.probes.items()},
                    "tables": self._tables(case.tables),
                }
                for name, case in self.cases.items()
            },
            "warnings": list(self.warnings),
        }

    def quantity(self, name: str) -> Quantity:
        """What `name` stands for. `uz_min` falls back on `uz`, and the place `x_uz_min` on `x`."""
        if known := self.quantities.get(name) or COMMON.get(name):
            return known
        if place := place_named(name):
            return self.quantities.get(place, Quantity(NUMBER))
        stem, _, ending = name.rpartition("_")
        if stem in self.quantities and f"_{ending}" in PEAK_ENDINGS:
            which = {"max": "greatest", "min": "least", "peak": "largest in size"}[ending]
            dim, meaning, _ = self.quantities[stem]
            return Quantity(dim, f"{meaning}, {which}" if meaning else which)
        if name in PLACES:
            return Quantity(NUMBER)
        raise KeyError(f"the kind {self.kind} does not declare the quantity {name!r}")

    def columns(self, table: Table) -> list[Column]:
        return [Column(c, self.quantity(c).dim) if isinstance(c, str) else c for c in table.columns]

    def parts(self) -> Iterator[tuple[str | None, Case]]:
        """What belongs to no case, under the name None, and then each case."""
        yield None, Case(self.summary, {}, self.tables)
        yield from self.cases.items()

    def series(self, part: Case) -> Iterator[tuple[str, Dim, Sequence[Any]]]:
        """Every value of a part, as (name, dimension, values): a table's column together, the others singly."""
        for values in (part.summary, *part.probes.values()):
            for name, value in values.items():
                yield name, self.quantity(name).dim, (value,)
        for table in part.tables.values():
            for column, cells in zip(self.columns(table), zip(*table.rows, strict=True), strict=False):
                yield column.name, column.dim, cells

    def scales(self, part: Case) -> dict[Dim, float]:
        """The largest value of each dimension in a part: beside it, rounding noise can be told from a result."""
        largest: dict[Dim, float] = {}
        for _, dim, values in self.series(part):
            if dim != NUMBER:
                largest[dim] = max(largest.get(dim, 0.0), largest_size(values))
        if length := largest.get(LENGTH):  # a dimension that is all noise, as by symmetry, takes its scale from its kin
            for family in _KIN:
                kin = max(largest.get(dim, 0.0) / length**dim.length for dim in family)
                for dim in family:
                    if dim in largest and largest[dim] < 1e-10 * kin * length**dim.length:
                        largest[dim] = kin * length**dim.length
        return largest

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


def place_named(key: str) -> str | None:
    """`x` for the key `x_uz_min`; None for a key that gives no place of a peak."""
    place, _, rest = key.partition("_")
    return place if place in PLACES and rest.endswith(PEAK_ENDINGS) else None


def places_of(name: str, summary: Mapping[str, Any]) -> list[str]:
    """The keys of a summary that say where its key `name` occurs."""
    return [key for place in PLACES if (key := f"{place}_{name}") in summary]
