"""All that is reported of one case, as numbers: first its tables and probes, and then its peaks, which cost more."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from shellcli.kinds._prism.model.answer import Answer
from shellcli.kinds._prism.model.roof import Spot
from shellcli.kinds._prism.solver.results import accuracy, peaks, readings, screening
from shellcli.kinds._prism.solver.results.accuracy import Errors, Scales, largest, worst
from shellcli.kinds._prism.solver.results.peaks import Sampled
from shellcli.kinds._prism.solver.results.readings import Cells, MiddlePanel, Probed
from shellcli.kinds._prism.solver.results.stations import Stations
from shellcli.kinds._prism.solver.results.stresses import BEAM, with_stresses
from shellcli.numerics.arrays import FloatArray


class CaseResults(NamedTuple):
    stations: Stations
    scales: Scales
    sections: list[Cells]
    walls: Cells
    supports: Cells
    beams: Cells | None
    ribs: Cells | None
    middle_panel: MiddlePanel | None
    probes: Probed
    peaks: dict[str, Any]  # each peak, followed by its place
    imbalance: float
    errors: Errors
    share_of_critical: float = 0.0  # of the forces without prestress or a strain, and by theory `exact` only


class Draft(NamedTuple):
    """Results without peaks, and what it takes to find those. That is large, and is not kept."""

    results: CaseResults
    answer: Answer
    shell: Sampled
    beams: Sampled | None
    ribs: Sampled | None
    posts: Sampled | None
    tension: bool  # the peaks that are held against the tensile strength are wanted


class _PartReadings(NamedTuple):
    """The beams, the ribs or the posts, which a roof may lack."""

    grid: Sampled | None = None
    table: Cells | None = None
    probes: Probed = Probed({}, {}, Errors())


def drafted(answer: Answer, stations: Stations, probes: Mapping[str, Spot], *, tension: bool, designed: bool) -> Draft:
    roof = stations.roof
    on_beams = {name: spot for name, spot in probes.items() if spot.line is not None}
    on_ribs = {name: spot for name, spot in probes.items() if spot.rib is not None}
    on_shell = {name: spot for name, spot in probes.items() if spot.on_shell}

    # The lines come first, because the shell's places begin as theirs do, and their sines are kept.
    on_grid, at_rows, at_probes = _sampled_lines(answer, stations, on_beams, tension=tension)
    grid, sections, scales = _sampled_shell(answer, stations)
    walls, supports = readings.walls(stations, at_rows, scales), readings.supports(answer, stations, scales)
    beams = _beams(stations, on_grid, at_rows, at_probes, on_beams, scales) if roof.beams else _PartReadings()
    ribs = _ribs(answer, stations, on_ribs, scales) if roof.ribs else _PartReadings()
    posts = _posts(answer, stations, on_grid, probes, scales) if roof.posts else _PartReadings()
    panel = ribs.table and readings.middle_panel(answer, stations, ribs.table.values, scales)
    shell_probes = readings.shell_probes(answer, stations, on_shell, scales, designed=designed)
    probed = readings.joined(probes, shell_probes, beams.probes, ribs.probes, posts.probes)

    tables = *sections, walls, supports, beams.table, ribs.table, panel and panel.hoop
    errors = worst(probed.errors, *(table.errors for table in tables if table))
    results = CaseResults(
        stations,
        scales,
        sections,
        walls,
        supports,
        beams.table,
        ribs.table,
        panel,
        probed,
        {},
        answer.imbalance,
        errors,
    )
    return Draft(results, answer, grid, beams.grid, ribs.grid, posts.grid, tension)


def with_peaks(draft: Draft) -> CaseResults:
    return each_with_peaks([draft], peaks.Alone(draft.answer))[0]


def each_with_peaks(drafts: Sequence[Draft], near: peaks.Near) -> list[CaseResults]:
    """Of cases that share their axes and their singular zones."""
    first, found = drafts[0], []
    to_settle = first.ribs and not first.results.stations.trust.crossings  # whose own peaks settle more slowly
    searches = {"shell": peaks.of_shell, "beams": peaks.of_beams, "ribs": peaks.of_ribs, "posts": peaks.of_posts}
    for part, seek in searches.items():
        if getattr(first, part):
            each = seek(near, first.results.stations, [getattr(draft, part) for draft in drafts], tension=first.tension)
            if to_settle and part != "ribs":  # a rib's own forces settle as 1/terms at its ends
                each = [one._replace(errors=one.errors._replace(peaks_at_ribs=one.errors.local)) for one in each]
            found.append(each)
    return [_finished(draft, of_parts) for draft, *of_parts in zip(drafts, *found, strict=True)]


def _finished(draft: Draft, of_parts: Sequence[peaks.Peaks]) -> CaseResults:
    results, stations = draft.results, draft.results.stations
    if stations.trust.traits.exact and not stations.loading.has_imposed:
        share = screening.share_of_critical(stations, draft.answer, draft.shell.values[0], draft.shell.trust)
        results = results._replace(share_of_critical=share)
    summary = {key: value for part in of_parts for key, value in part.summary.items()}
    return results._replace(peaks=summary, errors=worst(results.errors, *(part.errors for part in of_parts)))


def _sampled_lines(
    answer: Answer, stations: Stations, probes: Mapping[str, Spot], *, tension: bool
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """(2, BEAM, lines, x): where peaks are sought, at the table's rows, and at each probe's x."""
    along, rows = stations.along.places, stations.beam_rows
    x = np.concatenate([along, [stations.sections[0].x], rows, [spot.x for spot in probes.values()]])
    values, first_row = with_stresses(stations.roof, answer.lines(x), tension=tension), len(along) + 1
    return (
        values[..., : len(along)],
        values[..., first_row : first_row + len(rows)],
        values[..., first_row + len(rows) :],
    )


def _sampled_shell(answer: Answer, stations: Stations) -> tuple[Sampled, list[Cells], Scales]:
    """One grid holds the places at which peaks are sought and, after them on both axes, those of the tables."""
    along, count = stations.along.places, len(stations.across.places)
    more = [x for section in stations.sections for x in (section.x, section.diaphragm) if x]
    x, across = np.append(along, more), np.append(stations.across.places, stations.rows)
    values = answer.shell(x, across)
    trust = stations.trust.of_shell_peaks(np.arange(len(stations.roof.sheets))[:, None, None], x[:, None], across)
    scales, index = accuracy.shell_scales(stations.roof, largest(values, trust)), {0.0: 0}
    index |= {place: number for number, place in enumerate(more, len(along))}
    sections = [
        readings.section(stations, one, values[..., [index[one.x], index[one.diaphragm]], count:], scales)
        for one in stations.sections
    ]
    grid = Sampled(values[..., : len(along), :count], trust[..., : len(along), :count], scales.shell)
    return grid, sections, scales


def _beams(
    stations: Stations,
    on_grid: FloatArray,
    at_rows: FloatArray,
    at_probes: FloatArray,
    probes: Mapping[str, Spot],
    shell: Scales,
) -> _PartReadings:
    lines = np.array(stations.roof.beams)
    values, trust = on_grid[:, :, lines], stations.trust.of_line_peaks(lines[:, None], stations.along.places)
    scales = accuracy.beam_scales(stations.roof, shell, largest(values, trust))
    table, probed = readings.beams(stations, at_rows, scales), readings.beam_probes(stations, probes, at_probes, scales)
    return _PartReadings(Sampled(values, trust, scales), table, probed)


def _ribs(answer: Answer, stations: Stations, probes: Mapping[str, Spot], shell: Scales) -> _PartReadings:
    """The grid has a sheet for each rib of each bay."""
    assert stations.along_ribs
    across, count = stations.along_ribs.places, len(stations.roof.rib_stations)
    values = answer.ribs(across).reshape(2, 2, -1, len(across))
    trust = stations.trust.of_rib_peaks(np.arange(values.shape[2])[:, None] // count, across)
    scales = accuracy.rib_scales(stations.roof, shell, largest(values, trust))
    table, probed = readings.ribs(answer, stations, scales), readings.rib_probes(answer, stations, probes, scales)
    return _PartReadings(Sampled(values, trust, scales), table, probed)


def _posts(
    answer: Answer, stations: Stations, on_grid: FloatArray, probes: Mapping[str, Spot], shell: Scales
) -> _PartReadings:
    lines, row = np.array(stations.roof.posts), [BEAM.index("N_post")]
    values, trust = on_grid[:, row][:, :, lines], stations.trust.of_lines(lines[:, None], stations.along.places)[row]
    scale = accuracy.post_scale(stations.roof, shell, largest(values, trust).item())
    on_posts = {name: spot for name, spot in probes.items() if spot.posts is not None}
    probed = readings.post_probes(
        stations, on_posts, answer.lines(np.array([one.x for one in on_posts.values()])), scale
    )
    return _PartReadings(Sampled(values, trust, np.array([scale])), None, probed)
