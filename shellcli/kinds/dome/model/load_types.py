"""What each type of load puts on the structure."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import singledispatch
from typing import Any

import numpy as np

from shellcli.deck.fields import pair
from shellcli.kinds._revolution.model import free_strain
from shellcli.kinds.dome.deck import Deck, loads
from shellcli.kinds.dome.deck.load_rules import varies_round
from shellcli.kinds.dome.model.loading import AreaLoad, Cosines, LineLoad, Loading, Part, Strain
from shellcli.mechanics.revolution.joints import Offset
from shellcli.mechanics.revolution.meridian import Place
from shellcli.mechanics.revolution.sectors import Sector
from shellcli.numerics.arrays import FloatArray

Factored = Iterable[tuple[float, loads.Load]]


def loading_of(deck: Deck, factored: Factored) -> Loading:
    return Loading(deck.meridian, (part for factor, load in factored for part in _parts(load, factor, deck)))


def _downward(at: Place, value: Any) -> tuple[Any, Any]:
    return -at.c * value, at.a * value


def _between(limits: tuple[float, float], values: FloatArray) -> Callable[[FloatArray], FloatArray]:
    """Linear in z between two heights, and nothing beyond them."""
    slack = 1e-9 * max(map(abs, limits))
    return lambda z: np.interp(z, limits, values) * ((limits[0] - slack <= z) & (z <= limits[1] + slack))


def _at_heights(deck: Deck, heights: Iterable[float], segments: Sequence[int]) -> list[float]:
    return [s for z in heights for s in deck.meridian.at_height(z, segments)]


@singledispatch
def _parts(load: loads.Load, factor: float, deck: Deck) -> Iterator[Part]:
    raise NotImplementedError(load.type)


@_parts.register
def _self_weight(load: loads.SelfWeight, factor: float, deck: Deck) -> Iterator[Part]:
    weight = factor * (deck.material.unit_weight or 0.0)
    yield AreaLoad(deck.loaded(load), lambda at: _downward(at, weight * at.t))
    for ring in (deck.rings[index] for index in deck.loaded_rings(load)):
        section, offset = ring.section, deck.offset_at(ring.joint, None)
        radius = deck.meridian.corners[0, ring.joint - 1] + offset.outward
        yield LineLoad(ring.joint - 1, offset, (0.0, 0.0, -weight * section.A * radius, 0.0), gyration=section.gyration)


@_parts.register
def _prestress(_: loads.Prestress, factor: float, deck: Deck) -> Iterator[Part]:
    """A hoop pushes inward by its force per radian."""
    for tendon in deck.tendons:
        if tendon.ring:
            joint = deck.rings[tendon.ring - 1].joint
            outward, upward = deck.offset_at(joint, None)
            offset = Offset(outward, upward - (tendon.eccentricity or 0.0))
            yield LineLoad(joint - 1, offset, (-factor * (tendon.force or 0.0), 0.0, 0.0, 0.0))
        else:
            forces = factor * np.array(pair(tendon.force_per_height or 0.0))
            yield _band(deck, (tendon.segment or 1) - 1, forces, tendon.z)


def _band(deck: Deck, segment: int, forces: FloatArray, heights: tuple[float, float] | None) -> AreaLoad:
    per_height = _between(heights or deck.heights([segment]), forces)

    def along(at: Place) -> tuple[Any, Any]:
        inward = per_height(at.z) * np.abs(at.c) / at.r
        return -at.a * inward, -at.c * inward

    return AreaLoad([segment], along, _at_heights(deck, heights or (), [segment]))


@_parts.register
def _surface_or_plan(load: loads.Downward, factor: float, deck: Deck) -> Iterator[Part]:
    def share(at: Place) -> Any:
        if load.type == "surface":
            return 1.0
        return np.abs(at.a) if load.segments else np.maximum(-at.a, 0.0)

    segments = deck.loaded(load)
    kinks = deck.meridian.upright(segments) if load.type == "plan" else []
    around = Sector(*map(math.radians, load.sector)) if load.sector and varies_round(load) else Cosines()
    yield AreaLoad(segments, lambda at: _downward(at, factor * load.value * share(at)), kinks, around)


@_parts.register
def _pressure(load: loads.Uniform, factor: float, deck: Deck) -> Iterator[Part]:
    segments = deck.loaded(load)
    pressure = _between(load.z or deck.heights(segments), factor * np.array(pair(load.value)))
    yield AreaLoad(segments, lambda at: (0.0, -pressure(at.z)), _at_heights(deck, load.z or (), segments))


@_parts.register
def _wind(load: loads.Wind, factor: float, deck: Deck) -> Iterator[Part]:
    segments, around = deck.loaded(load), Cosines(load.coefficients, math.radians(load.angle % 360))
    pressure = _between(deck.heights(segments), factor * np.array(pair(load.value)))
    yield AreaLoad(segments, lambda at: (0.0, -pressure(at.z) * (np.abs(at.c) if load.by_slope else 1.0)), (), around)


@_parts.register
def _liquid(load: loads.Liquid, factor: float, deck: Deck) -> Iterator[Part]:
    segments, weight, level = deck.loaded(load), factor * load.unit_weight, level_of(deck, load)
    yield AreaLoad(
        segments, lambda at: (0.0, weight * np.maximum(level - at.z, 0)), _at_heights(deck, [level], segments)
    )


@_parts.register
def _ring_line(load: loads.RingLine, factor: float, deck: Deck) -> Iterator[Part]:
    offset = deck.offset_at(load.joint, load.offset)
    length = factor * (deck.meridian.corners[0, load.joint - 1] + offset.outward)
    H, V, M = (length * (value or 0.0) for value in (load.radial, load.value, load.moment))
    yield LineLoad(load.joint - 1, offset, (H, 0.0, -V, M))


@_parts.register
def _free_strain(load: loads.Temperature | loads.Shrinkage, factor: float, deck: Deck) -> Iterator[Part]:
    strain = factor * free_strain(load, deck.material.alpha)
    yield Strain(deck.loaded(load), [deck.rings[index].joint - 1 for index in deck.loaded_rings(load)], *strain)


@_parts.register
def _stored_solid(load: loads.StoredSolid, factor: float, deck: Deck) -> Iterator[Part]:
    """The wall takes K·pv, and its friction. The solid cannot pull on the bottom."""
    wall, loaded = deck.of_type("cylinder"), deck.loaded(load)

    def on_wall(at: Place) -> tuple[Any, Any]:
        outward = factor * load.pressure_ratio * janssen(deck, load, at.z)
        return -load.wall_friction * outward, outward

    yield AreaLoad([one for one in wall if one in loaded], on_wall, _at_heights(deck, [level_of(deck, load)], wall))
    bottom, unloaded_above = [one for one in loaded if one < wall[0]], on_bottom(deck, load, 0.0) / load.unit_weight
    kinks = _at_heights(deck, [unloaded_above], bottom)
    yield AreaLoad(bottom, lambda at: (0.0, factor * np.maximum(on_bottom(deck, load, at.z), 0.0)), kinks)


def janssen(deck: Deck, load: loads.StoredSolid, z: Any) -> Any:
    """(R6): the vertical pressure in a stored solid (Janssen, 1895). With no friction it is that of a liquid."""
    depth, radius = np.maximum(level_of(deck, load) - z, 0.0), deck.meridian.corners[0, deck.of_type("cylinder")[0]]
    rate = 2 * load.pressure_ratio * load.wall_friction / radius
    return load.unit_weight * (-np.expm1(-rate * depth) / rate if rate else depth)


def on_bottom(deck: Deck, load: loads.StoredSolid, z: Any) -> Any:
    """The pressure at the wall's foot, and the weight from there down to z."""
    foot = deck.meridian.corners[1, deck.of_type("cylinder")[0]]
    return janssen(deck, load, foot) + load.unit_weight * (foot - z)


def level_of(deck: Deck, load: loads.Liquid | loads.StoredSolid) -> float:
    holding = deck.loaded(load) if isinstance(load, loads.Liquid) else deck.of_type("cylinder")
    return deck.heights(holding)[1] if load.level is None else load.level
