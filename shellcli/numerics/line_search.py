"""How much of a Newton step to take: the share at which the energy has fallen, and its slope has eased."""

from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar

T = TypeVar("T")
MOST_TRIES = 50


class Tried(NamedTuple, Generic[T]):
    """The caller's `state` at a `share` of the step."""

    state: T
    share: float
    slope: float  # of the energy along the step
    rise: float | None = None  # of the energy since the start; None if it is not known, or is lost in rounding


def line_search(look: Callable[[float], Tried[T]], start: Tried[T], first: Tried[T]) -> Tried[T]:
    """The `first` try if the energy has fallen there; otherwise a shorter one that meets Wolfe's (1969) conditions.

    If there is none, the furthest at which the energy was still falling, which may be the `start`.
    """
    best, too_far, tried = start, first.share, first
    for _ in range(MOST_TRIES):
        fallen = _has_fallen(start, tried)
        if fallen and (tried is first or abs(tried.slope) <= -0.7 * start.slope):
            return tried
        if fallen and tried.slope < 0:
            best = tried
        else:
            too_far = tried.share
        tried = look((best.share + too_far) / 2 if best.share else too_far / 4)
    return best


def _has_fallen(start: Tried[T], tried: Tried[T]) -> bool:
    """Armijo's (1966) test. Without the energy, the slopes at both ends tell (Hager and Zhang, 2005)."""
    if tried.rise is None:
        return tried.slope <= -0.9 * start.slope
    return tried.rise <= 1e-4 * tried.share * start.slope
