"""From a tube deck to its Result."""

from collections.abc import Sequence
from functools import partial

from shellcli.deck.modes import buckled_cases
from shellcli.design.general import with_general
from shellcli.figure import Figure
from shellcli.kinds._revolution.output.tables import ENVELOPED, PEAKS
from shellcli.kinds._revolution.output.warnings import differing, missed_peaks, of_accuracy
from shellcli.kinds.tube.deck import Deck
from shellcli.kinds.tube.model.from_deck import wall_of
from shellcli.kinds.tube.model.wall import Wall
from shellcli.kinds.tube.output import method_text, tables, warnings
from shellcli.kinds.tube.solver.cases import exact_state, state_of, without_strains
from shellcli.kinds.tube.solver.screening import share_of_critical
from shellcli.mechanics.revolution.peaks import peaks_of
from shellcli.modal import buckling
from shellcli.result import Result
from shellcli.units.display import Display


def solve(deck: Deck) -> Result:
    wall = wall_of(deck)
    probes = {name: (getattr(probe, deck.along), probe.angle % 360) for name, probe in deck.probes.items()}
    to_buckle, to_design = buckled_cases(deck, deck.buckling), deck.limit_states()["ultimate"] if deck.design else []
    cases, warned, designed_states, buckled_states = {}, [], {}, {}
    for name in deck.factors():
        state = state_of(deck, wall, name)
        peaks = peaks_of(state, PEAKS)
        cases[name] = tables.case(state, peaks, probes, passes=deck.theory == "iteration")
        found = [*warnings.of_passes(state), *of_accuracy(cases[name].summary), *warnings.of_size(state, deck.system)]
        scaled = without_strains(deck, name, state)
        if name in to_design:
            designed_states[name] = state
        if name in to_buckle:
            buckled_states[name] = scaled
        if deck.theory == "exact":
            cases[name] = buckling.with_estimate(cases[name], share_of_critical(scaled))
        else:
            true = peaks_of(exact_state(wall, state.loading), PEAKS)
            if missed := missed_peaks(state, peaks, true, deck.system):
                found.append(differing(deck.theory, missed))
        warned += [f"case {name}: {warning}" for warning in found]
    result = Result(
        quantities=tables.QUANTITIES,
        summary=tables.summary(wall),
        cases=cases,
        warnings=warned,
        signs=tables.SIGNS,
        method=method_text.method(deck.theory),
        headline=PEAKS,
        main=tables.MAIN,
        unchecked="strength, buckling",
        draw=partial(_figures, deck, wall),
    )
    result = with_general(result, deck, ENVELOPED)
    if deck.buckling or deck.vibration:
        from shellcli.kinds.tube.output.modes import with_modes

        result = with_modes(result, deck, wall, buckled_states)
    if deck.design:
        from shellcli.kinds.tube.output.design import designed

        result = designed(result, deck, wall, {name: designed_states[name] for name in to_design})
    return buckling.screened(result, deck)


def _figures(deck: Deck, wall: Wall, shown: Display, case: str) -> Sequence[Figure]:
    """The cases are solved again, so that a result need not keep every harmonic of every case."""
    from shellcli.kinds.tube.output.figures import figures

    return figures(deck, wall, ((name, state_of(deck, wall, name)) for name in deck.drawn_cases(case)), shown, case)
