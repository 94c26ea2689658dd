"""The steel in rectangular zones, as a detailer would lay it."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, pairwise, product
from typing import Any, NamedTuple

import numpy as np

from shellcli.design.peaks import Envelope
from shellcli.design.quantities import QUANTITIES
from shellcli.design.region import Coordinate, Part, in_words
from shellcli.numerics.arrays import FloatArray
from shellcli.result import Column, Table
from shellcli.units import STEEL_PER_LENGTH

BANDS = (10, 8)  # along each coordinate
MARGIN = 1.05  # for what lies between the places of the grid
SHELL_STEP, BEAM_STEP = (
    2.0,
    1.4,
)  # neighbours share a zone if their steel, over the minimum, is within one power of this
LONG = 30  # rows, beyond which only a report prints the shell's zones unasked
NOTE = (
    "An area is all that the zone needs in any ultimate combination, and no less than the minimum: its greatest on the "
    "grid, with up to 5 % added. Bars must be anchored beyond their zone. Singular zones are left out."
)


class Zone(NamedTuple):
    sheets: tuple[int, ...]
    bands: tuple[tuple[int, int], ...]  # on each axis, its first and the one after its last
    areas: tuple[float, ...]


def tables(steel: Mapping[Part, Envelope]) -> dict[str, Table]:
    return {
        f"zones-{part.name.replace('_', '-')}": (_of_shell if part.name == "shell" else _of_beams)(part, envelope)
        for part, envelope in steel.items()
        if "util_section" not in envelope.peaks or envelope.peaks["util_section"].value <= 1
    }


def unfolded(coordinates: Sequence[Coordinate], grid: FloatArray) -> tuple[list[FloatArray], FloatArray]:
    """The deck's coordinates and a grid (sheets, places, ...) over the whole roof, where they end at a mirror."""
    places = []
    for axis, coordinate in enumerate(coordinates, 1):
        along = coordinate.scale * coordinate.axis.places
        if coordinate.mirrored:
            along, grid = np.append(along, 2 * along[-1] - along[::-1]), np.append(grid, np.flip(grid, axis), axis)
        places.append(along)
    return places, grid


def _of_shell(part: Part, envelope: Envelope) -> Table:
    """Each layer of bars by itself: the least that it has anywhere, and then the zones that need more."""
    rows: list[list[Any]] = []
    for name in part.minimums():
        borders, zones = _zones(part, envelope, [name], SHELL_STEP)
        least = min(zone.areas for zone in zones)
        whole = Zone(tuple(range(len(part.region.sheets))), tuple((0, len(one) - 1) for one in borders), least)
        more = (block for zone in zones if zone.areas > least for block in _in_blocks(part, zone))
        rows += [[name, *_row(part, borders, zone)] for zone in (whole, *more)]
    columns = [Column("bars"), *_place_columns(part), Column("area", STEEL_PER_LENGTH)]
    note = f"The first row of each layer holds wherever no other does. {NOTE}"
    return Table(
        "Zones of the shell's steel", columns, rows, note, grouped=True, on_request=len(rows) > LONG, reported=True
    )


def _of_beams(part: Part, envelope: Envelope) -> Table:
    names = list(part.minimums())
    borders, zones = _zones(part, envelope, names, BEAM_STEP)
    columns = [*_place_columns(part), *(Column(name, QUANTITIES[name].dim) for name in names)]
    rows = [_row(part, borders, zone) for zone in zones]
    whose = f"{in_words(part, plural=True)}'s".replace("s's", "s'")
    return Table(f"Zones of {whose} steel", columns, rows, NOTE, reported=True)


def _in_blocks(part: Part, zone: Zone) -> list[Zone]:
    """A row names bays and parts apart, so it may hold only bays that have the same parts in the zone."""
    in_bays: dict[object, list[int]] = {}
    for sheet in zone.sheets:
        in_bays.setdefault(part.region.sheets[sheet].get("bay"), []).append(sheet)
    blocks: dict[object, list[int]] = {}
    for sheets in in_bays.values():
        blocks.setdefault(tuple(part.region.sheets[sheet].get("part") for sheet in sheets), []).extend(sheets)
    return [zone._replace(sheets=tuple(sheets)) for sheets in blocks.values()]


def _place_columns(part: Part) -> list[Column]:
    limits = product(part.region.coordinates, ("from", "to"))
    columns = [Column(f"{one.name}_{end}", one.dim) for one, end in limits]
    return [*(Column(f"{name}s") for name in part.region.sheets[0]), *columns]


def _row(part: Part, borders: Sequence[FloatArray], zone: Zone) -> list[Any]:
    sheets = part.region.sheets
    numbers = [", ".join(dict.fromkeys(str(sheets[one][name]) for one in zone.sheets)) for name in sheets[0]]
    numbers = ["all"] * len(numbers) if len(zone.sheets) == len(sheets) > 2 else numbers
    limits = [
        round(float(along[end]), 9) + 0.0 for along, band in zip(borders, zone.bands, strict=True) for end in band
    ]
    return [*numbers, *limits, *zone.areas]


def _zones(part: Part, envelope: Envelope, names: Sequence[str], step: float) -> tuple[list[FloatArray], list[Zone]]:
    """The borders of the bands on each axis, and the zones of these areas together."""
    needs, steps, borders = [], [], []
    for name in names:
        places, grid = unfolded(part.region.coordinates, envelope.maps[name])
        borders = [np.linspace(along[0], along[-1], count + 1) for along, count in zip(places, BANDS, strict=False)]
        for axis, (along, ends) in enumerate(zip(places, borders, strict=True), 1):
            grid = _greatest_in_bands(grid, axis, along, ends)
        least = _least(part, envelope, name).reshape(-1, *[1] * (grid.ndim - 1))
        needs.append(np.fmax(np.minimum(MARGIN * grid, 1.005 * envelope.peaks[name].value), least))
        steps.append(np.ceil(np.log(needs[-1] / least.min()) / math.log(step) - 1e-9))
    return borders, sorted(_joined(np.stack(needs, axis=-1), np.stack(steps, axis=-1)))


def _least(part: Part, envelope: Envelope, name: str) -> FloatArray:
    """The minimum steel of each sheet. The segments of a dome differ too much in thickness to share one."""
    minimums = envelope.maps[part.minimums()[name]]
    if "segment" in part.region.sheets[0]:
        return minimums.reshape(len(minimums), -1).max(axis=1)
    return np.full(len(minimums), envelope.peaks[part.minimums()[name]].value)


def _greatest_in_bands(grid: FloatArray, axis: int, places: FloatArray, borders: FloatArray) -> FloatArray:
    """Over the places in each band, and at its two borders, where a straight line joins the neighbours."""
    grid, slack = np.moveaxis(grid, axis, -1), 1e-9 * np.ptp(places)
    after = np.clip(np.searchsorted(places, borders), 1, len(places) - 1)
    share = (borders - places[after - 1]) / np.maximum(places[after] - places[after - 1], slack)
    on_borders = grid[..., after - 1] * (1 - share) + grid[..., after] * share
    within = [(low - slack <= places) & (places <= high + slack) for low, high in pairwise(borders)]
    inside = np.stack([np.fmax.reduce(grid[..., one], axis=-1, initial=np.nan) for one in within], axis=-1)
    return np.moveaxis(np.fmax(inside, np.fmax(on_borders[..., :-1], on_borders[..., 1:])), -1, axis)


def _joined(needs: FloatArray, steps: FloatArray) -> Iterator[Zone]:
    """Both are (sheets, bands, ..., areas). Like neighbours join along the first axis, then across, then in sheets."""
    sheets_of: dict[tuple[Any, ...], list[int]] = {}
    for sheet, of_sheet in enumerate(steps):
        for zone in _rectangles(of_sheet):
            sheets_of.setdefault(zone, []).append(sheet)
    for (_, *bands), sheets in sheets_of.items():
        cells = needs[sheets][:, *(slice(*band) for band in bands)].reshape(-1, needs.shape[-1])
        yield Zone(tuple(sheets), tuple(bands), tuple(cells.max(axis=0).tolist()))


def _rectangles(steps: FloatArray) -> list[tuple[Any, ...]]:
    """Each as its steps, and then its bands on each axis."""
    if steps.ndim == 2:
        return _runs(list(map(tuple, steps.tolist())))
    rows = [_rectangles(row) for row in steps.swapaxes(0, 1)]
    along = dict.fromkeys(run for row in rows for run in row)
    return [(*run, across) for run in along for has_it, across in _runs([run in row for row in rows]) if has_it]


def _runs(values: Sequence[Any]) -> list[tuple[Any, tuple[int, int]]]:
    groups = [(value, list(indices)) for value, indices in groupby(range(len(values)), values.__getitem__)]
    return [(value, (indices[0], indices[-1] + 1)) for value, indices in groups]
