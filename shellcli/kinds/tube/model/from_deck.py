"""From a deck to the numbers of a wall and its loads."""

import math
from collections.abc import Iterable, Iterator

from shellcli.deck.fields import pair
from shellcli.kinds._revolution.deck import Liquid, SelfWeight, Shrinkage, Temperature
from shellcli.kinds._revolution.model import free_strain
from shellcli.kinds.tube.deck import Axial, Deck, Load, Uniform
from shellcli.kinds.tube.model import loading
from shellcli.kinds.tube.model.loading import Band, EndLoad, Loading, LoadPart, Strain
from shellcli.kinds.tube.model.wall import Wall


def wall_of(deck: Deck) -> Wall:
    Ex, Es, G = deck.material.moduli()
    return Wall(
        height=deck.shell.length,
        radii=pair(deck.shell.radius),
        thicknesses=pair(deck.shell.thickness),
        Ex=Ex,
        Es=Es,
        G=G,
        nu=deck.material.nu,
        ends=deck.ends,
        horizontal=deck.axis == "horizontal",
    )


def loading_of(deck: Deck, wall: Wall, loads: Iterable[tuple[float, Load]]) -> Loading:
    """From the deck's loads, each with its factor."""
    return Loading(wall, _parts(deck, wall, loads))


def _parts(deck: Deck, wall: Wall, loads: Iterable[tuple[float, Load]]) -> Iterator[LoadPart]:
    for factor, load in loads:
        if isinstance(load, SelfWeight):
            yield loading.self_weight(wall, factor * (deck.material.unit_weight or 0.0))
        elif isinstance(load, Liquid):
            yield from loading.liquid(wall, factor * load.unit_weight, load.level)
        elif isinstance(load, Axial):
            yield EndLoad(factor * load.value)
        elif isinstance(load, Temperature | Shrinkage):
            yield Strain(*factor * free_strain(load, deck.material.alpha))
        elif isinstance(load, Uniform) and (limits := load.z or load.x):
            first, second = pair(load.value)
            yield Band((limits[0] / wall.c, limits[1] / wall.c), (factor * first, factor * second))
        else:
            first, second = pair(load.value)
            shares, angle = ([1.0], 0.0) if isinstance(load, Uniform) else (load.coefficients, load.angle)
            for n, share in enumerate(shares):
                values = (factor * share * first, factor * share * second)
                yield loading.pressure(values, n, math.radians(angle % 360))
