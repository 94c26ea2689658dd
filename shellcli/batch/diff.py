"""A result against its baseline, number by number."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from shellcli import dispatch
from shellcli.batch import baseline
from shellcli.batch.find import Entry
from shellcli.batch.outcome import DIFFERENT, OK, Outcome
from shellcli.digits import is_number
from shellcli.render.document.glance import in_one_line
from shellcli.result import Case, Column, Result, largest_size, place_named, places_of, told_apart
from shellcli.units import NUMBER, PROSE, Dim
from shellcli.units.display import Display

FLOOR = 1e-7  # of the largest value of the same dimension in the case
KEPT = 200  # differences of one deck that are handed on; the rest are only counted


class Difference(NamedTuple):
    path: str
    old: Any
    new: Any
    unit: str = ""
    percent: float | None = None  # of the old value
    column: str = ""  # the name of a cell's column, which its path gives by number
    percent_of_peak: float | None = None  # of the largest value of its like in the case

    def badness(self) -> float:
        """What has no size, such as a result that has gone, is worst. A peak's place can jump at the least change."""
        if place_named(self.path.rpartition(".")[2]) and self.new != "gone":
            return 0.0
        return math.inf if self.percent_of_peak is None else abs(self.percent_of_peak)


class Comparison(NamedTuple):
    worst: list[Difference]
    total: int
    added: list[str]
    replacement: str | None = None  # the new baseline, if it is to be written
    caveats: Sequence[str] = ()  # of the results that differ


@dataclass
class Comparer:
    result: Result
    rtol: float
    atol: float
    differences: list[Difference] = field(default_factory=list)
    added: list[str] = field(default_factory=list)

    def compare(self, old: Mapping[str, Any]) -> None:
        new = self.result
        for key, value in (("kind", new.kind), ("units", new.units._asdict())):
            if old[key] != value:
                self.differences.append(Difference(key, str(old[key]), str(value)))
        if not self.differences:
            self._part("", old, Case(new.summary, {}, new.tables))
            for name in self._shared("cases.", old["cases"], new.cases):
                self._part(f"cases.{name}.", old["cases"][name], new.cases[name])
            designs = {"design": new.design} if new.design else {}
            for name in self._shared("", {key: old[key] for key in old if key == "design"}, designs):
                self._part("design.", old[name], designs[name])

    def _shared(self, at: str, old: Mapping[str, Any], new: Mapping[str, Any]) -> Iterator[str]:
        """The keys that both have; the others are noted as added or gone."""
        self.added += [at + key for key in new if key not in old]
        for key, value in old.items():
            if key in new:
                yield key
            else:
                self.differences.append(Difference(at + key, value if is_number(value) else "present", "gone"))

    def _part(self, at: str, old: Mapping[str, Any], new: Case) -> None:
        scales = self.result.largest(new)
        self._values(f"{at}summary.", old["summary"], new.summary, scales)
        for name in self._shared(f"{at}probes.", old.get("probes", {}), new.probes):
            self._values(f"{at}probes.{name}.", old["probes"][name], new.probes[name], scales)
        for key in self._shared(f"{at}tables.", old["tables"], new.tables):
            table = new.tables[key]
            self._table(f"{at}tables.{key}.", old["tables"][key], self.result.columns(table), table.rows, scales)

    def _values(self, at: str, old: Mapping[str, Any], new: Mapping[str, Any], scales: Mapping[Dim, float]) -> None:
        floors = {name: FLOOR * scales.get(self.result.dim(name, new), 0.0) for name in new}
        nowhere = {  # a peak that is only noise has no place
            place
            for name, value in new.items()
            if isinstance(value, float) and abs(value) <= floors[name]
            for place in places_of(name, new)
        }
        for name in self._shared(at, old, new):
            dim, limit = self.result.dim(name, new), self.result.quantity(name).limit
            if limit is not None:
                # An estimate that was past its limit when the baseline was accepted may stay there, but not grow.
                if new[name] > (limit if old[name] <= limit else 2 * old[name]):
                    over = 100 * (new[name] / limit - 1)
                    self.differences.append(Difference(at + name, f"limit {limit:g}", new[name], "", over))
            elif name not in nowhere and dim != PROSE:
                floor = floors[name] if dim != NUMBER else FLOOR**2
                self._value(at + name, old[name], new[name], dim, scales.get(dim, 0.0), floor)

    def _table(
        self, at: str, old: Mapping[str, Any], columns: list[Column], rows: list[Any], scales: Mapping[Dim, float]
    ) -> None:
        if all(column.dim == PROSE for column in columns):
            return
        if len(old["rows"]) != len(rows):
            self.differences.append(Difference(f"{at}rows", f"{len(old['rows'])} rows", f"{len(rows)} rows"))
            return
        before, now = _indices([c["name"] for c in old["columns"]]), _indices([c.name for c in columns])
        for name in self._shared(f"{at}columns.", dict.fromkeys(before), now):
            index, dim = now[name], columns[now[name]].dim
            cells = [row[index] for row in rows]
            peak = scales[dim] if dim in scales else largest_size(cells)
            floor = FLOOR * peak * (1 if dim in scales else 1e-3)
            for number, (row, cell) in enumerate(zip(old["rows"], cells, strict=True)):
                if row[before[name]] != cell:
                    self._value(f"{at}rows.{number}.{index}", row[before[name]], cell, dim, peak, floor, name)

    def _value(self, path: str, old: Any, new: Any, dim: Dim, peak: float, floor: float, column: str = "") -> None:
        if not (is_number(old) and is_number(new)):
            if old != new:
                self.differences.append(Difference(path, old, new, column=column))
        elif not abs(new - old) <= self.rtol * abs(old) + floor + self.atol:
            percent = 100 * (new - old) / abs(old) if abs(old) > floor else None
            of_peak = 100 * (new - old) / max(peak, abs(old), abs(new))
            self.differences.append(Difference(path, old, new, self.result.units.label(dim), percent, column, of_peak))


def _indices(names: list[str]) -> dict[str, int]:
    """Columns are matched by name, so that a newer release may add some; a repeated name is told by its order."""
    return {name: index for index, name in enumerate(told_apart(names))}


class Pair(NamedTuple):
    """A deck and its baseline, with all that a worker without the disk needs."""

    entry: Entry
    stored: bytes | None
    file: str
    heading: dict[str, str]  # for a new baseline


@dataclass(frozen=True)
class Diff:
    rtol: float
    atol: float
    update: bool

    def __call__(self, pair: Pair) -> Outcome:
        result = dispatch.solve(pair.entry.source())
        comparer = Comparer(result, self.rtol, self.atol)
        try:
            self._compare(comparer, pair)
        except baseline.Damaged:
            if not self.update:
                raise
            comparer.differences.append(Difference("baseline", "damaged", "present"))
        differences = sorted(comparer.differences, key=Difference.badness, reverse=True)
        names = {one.column or one.path.rpartition(".")[2] for one in differences}
        caveats = [quantity.caveat for name, quantity in result.quantities.items() if name in names]
        comparison = Comparison(differences[:KEPT], len(differences), comparer.added, caveats=caveats)
        if self.update and (differences or comparer.added):
            comparison = comparison._replace(replacement=baseline.text(result.to_dict(), pair.heading))
        status = DIFFERENT if differences and not self.update else OK
        return Outcome(status, comparison, tuple(result.warnings), main=in_one_line(result, Display(result.units)))

    @staticmethod
    def _compare(comparer: Comparer, pair: Pair) -> None:
        if pair.stored is None:
            comparer.differences.append(Difference("baseline", "missing", "present"))
            return
        old = baseline.parse(pair.stored, pair.file)
        try:
            comparer.compare(old)
        except (LookupError, TypeError, AttributeError, OverflowError) as error:
            raise baseline.Damaged(
                f"{pair.file}: the baseline is damaged ({error!r}); restore it, or use --update"
            ) from None
