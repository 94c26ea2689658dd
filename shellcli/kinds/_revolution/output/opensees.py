"""What a dome and a tube both hand to the OpenSeesPy script."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from shellcli.deck.base import LoadedDeck
from shellcli.deck.fields import pair
from shellcli.errors import DeckError, Problem
from shellcli.export.script import Export
from shellcli.kinds._revolution.deck import Shrinkage, Temperature, Uniform, Wind
from shellcli.kinds._revolution.model import free_strain
from shellcli.kinds._revolution.output.tables import QUANTITIES, RESULTANT

AROUND, MOST_AROUND, PER_WAVE = 72, 144, 24  # elements round the ring by default, and in one wave of a wind
FEWEST_AROUND, FEWEST_PER_WAVE = 8, 3


def export_shell(
    deck: LoadedDeck[Any],
    data: Mapping[str, Any],
    mesh: tuple[int, int] | None,
    *,
    theory: str,
    reactions: tuple[Sequence[str], Sequence[Sequence[Any]]],
) -> Export:
    """`data` is the kind's part of the model. `reactions` has that table's first columns: their names, and rows."""
    (labels, rows), (along, around) = reactions, mesh or (None, _default_around(deck))
    _require_enough(deck, around)
    columns = [{"name": name, "unit": ""} for name in labels]
    columns += [{"name": name, "unit": deck.system.label(QUANTITIES[name].dim)} for name in RESULTANT]
    model = {
        "mesh": {"along": along, "around": around},
        "system": "Mumps",
        **data,
        "combinations": deck.combined,
        "reactions": {"title": "Reactions", "columns": columns, "rows": rows},
    }
    return Export("shellcli.kinds._revolution.output.opensees_script", model, list(_limits(deck, model, theory)))


def pressure_data(load: Uniform | Wind, limits: Sequence[float]) -> dict[str, Any]:
    """It is linear between these two places along the axis."""
    data = {"value": pair(load.value), "z": tuple(limits)}
    if isinstance(load, Uniform):
        return data
    by_slope = getattr(load, "by_slope", False)
    return data | {"coefficients": list(load.coefficients), "angle": load.angle, "by_slope": by_slope}


def strain_data(load: Temperature | Shrinkage, alpha: float | None) -> dict[str, Any]:
    return {"strain": free_strain(load, alpha).tolist()}


def _waves(load: object) -> int:
    """The highest harmonic of a wind."""
    return max((n for n, share in enumerate(getattr(load, "coefficients", ())) if share), default=0)


def _most_waves(deck: LoadedDeck[Any]) -> int:
    return max((_waves(load) for _, load in deck.each_load()), default=0)


def _default_around(deck: LoadedDeck[Any]) -> int:
    waves = _most_waves(deck)
    return max(AROUND, min(PER_WAVE * waves, MOST_AROUND), 4 * waves)


def _require_enough(deck: LoadedDeck[Any], around: int) -> None:
    """On too few nodes a high harmonic would pass for a low one."""
    if around < FEWEST_AROUND:
        raise DeckError(f"--mesh gives {around} elements round the ring; it needs at least {FEWEST_AROUND}")
    for key, load in deck.each_load():
        if around < (needed := FEWEST_PER_WAVE * _waves(load)):
            fault = f"this needs at least {needed} elements round the ring, but --mesh gives {around}"
            raise DeckError([Problem((*key, "coefficients"), fault)])


def _limits(deck: LoadedDeck[Any], model: Mapping[str, Any], theory: str) -> Iterator[str]:
    yield "The mesh has flat shells, whose error falls with their size squared."
    yield "The script gives the probes, without Qx and Qs, and the reactions; it seeks no peaks."
    if theory != "exact":
        yield f"The script models the structure, not theory {theory}: compare it with theory exact."
    if model["mesh"]["around"] < PER_WAVE * (waves := _most_waves(deck)):
        yield f"The wind's harmonic {waves} needs about {PER_WAVE * waves} elements round the ring to be within 1 %."
    if any("strain" in load for loads in model["cases"].values() for load in loads):
        yield "Temperature and shrinkage act as loads on the nodes; the forces of the free strain are then taken out."
    if getattr(deck, "design", None):
        yield "It leaves out `design`."
