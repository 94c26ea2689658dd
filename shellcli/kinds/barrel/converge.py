"""Choosing the number of series terms: they are doubled until all that is reported has settled."""

import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

from shellcli.kinds.barrel.field import Answer, Checked
from shellcli.kinds.barrel.harmonics import Harmonics
from shellcli.kinds.barrel.roof import Loading, Roof
from shellcli.kinds.barrel.series import Series
from shellcli.kinds.barrel.stations import LOCAL, SMOOTH
from shellcli.kinds.barrel.survey import Survey

TOLERANCE, LOCAL_TOLERANCE = 1e-3, 0.02
PEAK_TOLERANCE_AT_RIBS = 0.005
MOST_HARMONICS = 16_384
MOST_BY_BAYS = 400_000
MOST_WITH_RIBS = 8192
Look = Callable[[str, Answer, int | None], Survey]  # a case, its answer, and the last harmonic of a plain sum


class Solved(NamedTuple):
    surveys: dict[str, Survey]
    answer: Callable[[str], Answer]  # solves a case again, for its pictures
    series: Series | None = None


def converged(roof: Roof, loadings: Mapping[str, Loading], look: Look, *, theory: str, method: str) -> Solved:
    """All cases get the same terms, so that a combination is the exact sum of its cases."""
    odd, most = _odd(roof, loadings), MOST_WITH_RIBS if roof.ribs else MOST_HARMONICS
    count = _first_try(roof, theory, min(loading.shortest(roof.span) for loading in loadings.values()))
    kinks = [*roof.rib_stations.tolist(), *(x for loading in loadings.values() for x in loading.steps(roof.span))]
    most = min(most // (1 + odd), MOST_BY_BAYS // roof.bays // (4 if roof.ribs else 1))
    if odd and not kinks:  # interpolated terms cost less than a second try, and anchors need many
        count *= 4 if any(loading.prestress for loading in loadings.values()) else 2
    count = min(count // (1 + odd), most)

    def series_of(count: int) -> Series:
        # Sumbak's membrane state does not fit the diaphragms, and his series for the shears diverges there.
        reach = roof.anchor_zone if theory == "novozhilov" else 0.0
        harmonics = Harmonics(count, span=roof.span, odd=odd, kinks=kinks, reach=reach, faces=roof.rib_faces)
        return Series(roof, harmonics, theory=theory, method=method)

    order = list(loadings)
    # Ribs couple the terms, so half of them is a solution of its own; without ribs it is only other weights.
    series, coarse = series_of(count), series_of(count // 2) if roof.ribs else None

    def answer(name: str) -> Answer:
        field = series.field(loadings[name])
        return Checked(field, coarse.field(loadings[name])) if coarse else field

    while True:
        surveys = {}
        for name in order:
            survey = surveys[name] = look(name, answer(name), None)
            if 2 * count > most:
                survey.with_peaks()
            elif not (_settled(survey, theory) and _settled(survey.with_peaks(), theory)):
                order.insert(0, order.pop(order.index(name)))
                break
        else:
            return Solved({name: surveys[name] for name in loadings}, answer, series)
        count *= 2
        series, coarse = series_of(count), coarse and series


def truncated(
    roof: Roof, loadings: Mapping[str, Loading], look: Look, count: int, *, theory: str, method: str
) -> Solved:
    """The plain sum of the first terms. Its error is measured against the converged series."""
    limit = converged(roof, loadings, look, theory=theory, method=method).series
    assert limit
    harmonics = Harmonics(count, span=roof.span, odd=_odd(roof, loadings), plain=True, faces=roof.rib_faces)
    series = Series(roof, harmonics, theory=theory, method=method)

    highest = int(harmonics.m[-1])

    def answer(name: str) -> Answer:
        return Checked(series.field(loadings[name]), limit.field(loadings[name]))

    return Solved({name: look(name, answer(name), highest).with_peaks() for name in loadings}, answer, series)


def _odd(roof: Roof, loadings: Mapping[str, Loading]) -> bool:
    return all(loading.even(roof.span) for loading in loadings.values())


def _first_try(roof: Roof, theory: str, shortest_load: float) -> int:
    """The highest harmonic: enough, as a rule, to resolve the bending at the diaphragms and between the ribs.

    It must also resolve the shortest load, whose peak could otherwise stay hidden behind another while that settles.
    """
    wanted = min(5 * roof.span / roof.bending_length, 1024) if theory in ("exact", "shallow") else 128
    wanted = max(wanted, 128, 4 * roof.span / shortest_load, 96 * (len(roof.rib_stations) + 1) * bool(roof.ribs))
    return 32 * math.ceil(wanted / 32)


def _settled(survey: Survey, theory: str) -> bool:
    balanced = survey.imbalance <= TOLERANCE or theory in ("shallow", "novozhilov")  # these two never quite balance
    locally = survey.errors[LOCAL] <= LOCAL_TOLERANCE and survey.peak_error_at_ribs <= PEAK_TOLERANCE_AT_RIBS
    return balanced and locally and survey.errors[SMOOTH] <= TOLERANCE
