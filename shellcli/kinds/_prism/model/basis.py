"""For speed: combinations as sums of their load cases' values, each of which is worked out once."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from shellcli.kinds._prism.model.answer import Answer
from shellcli.numerics.arrays import FloatArray, IntArray

KEPT = 20_000_000  # numbers


def cases_in(combinations: Iterable[Mapping[str, float]]) -> list[str]:
    return list(dict.fromkeys(case for factors in combinations for case in factors))


class Basis:
    """The answers to some load cases. It keeps their values at the last places asked for."""

    def __init__(self, cases: Sequence[str], answer: Callable[[str], Answer]) -> None:
        self.cases, self.answer = cases, cache(answer)
        self._kept: dict[tuple[object, ...], FloatArray] = {}

    def factors(self, by_case: Mapping[str, float]) -> FloatArray:
        return np.array([by_case.get(case, 0.0) for case in self.cases])

    def combined(self, by_case: Mapping[str, float]) -> "Superposed":
        return Superposed(self, self.factors(by_case))

    def values(self, of: str, *places: FloatArray) -> FloatArray:
        """What that method of an Answer gives for each case: (cases, ...)."""
        key = (of, *(one.tobytes() for one in places))
        if key not in self._kept:
            while sum(kept.size for kept in self._kept.values()) > KEPT:
                del self._kept[next(iter(self._kept))]
            self._kept[key] = np.array([getattr(self.answer(case), of)(*places) for case in self.cases])
        return self._kept[key]


class Superposed(NamedTuple):
    """The Answer to a combination."""

    basis: Basis
    factors: FloatArray

    @property
    def imbalance(self) -> float:
        acting = (case for case, factor in zip(self.basis.cases, self.factors, strict=True) if factor)
        return max((self.basis.answer(case).imbalance for case in acting), default=0.0)

    def shell(self, x: FloatArray, across: FloatArray) -> FloatArray:
        return self._sum("shell", x, across)

    def shell_near(self, sheets: IntArray, x: FloatArray, across: FloatArray) -> FloatArray:
        return self._sum("shell_near", sheets, x, across)

    def lines(self, x: FloatArray) -> FloatArray:
        return self._sum("lines", x)

    def ribs(self, across: FloatArray) -> FloatArray:
        return self._sum("ribs", across)

    def supports(self) -> FloatArray:
        return self._sum("supports")

    def _sum(self, of: str, *places: FloatArray) -> FloatArray:
        values = self.basis.values(of, *places)
        return (self.factors @ values.reshape(len(values), values[0].size)).reshape(values.shape[1:])
