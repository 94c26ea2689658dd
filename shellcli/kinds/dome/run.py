"""From a dome deck to its Result."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from shellcli.deck.modes import buckled_cases
from shellcli.design.general import with_general
from shellcli.figure import Figure
from shellcli.kinds._revolution.model import Body
from shellcli.kinds._revolution.output.tables import PEAKS
from shellcli.kinds._revolution.output.warnings import differing, missed_peaks
from shellcli.kinds.dome.deck import Deck
from shellcli.kinds.dome.model.from_deck import body_of, structure_of
from shellcli.kinds.dome.output import method_text, tables, warnings
from shellcli.kinds.dome.solver.cases import Cases
from shellcli.kinds.dome.solver.screening import Estimate, nearest_to_buckling
from shellcli.mechanics.revolution.peaks import peaks_of
from shellcli.result import Result
from shellcli.units.display import Display


def solve(deck: Deck) -> Result:
    body = body_of(deck)
    states = Cases(deck, body.structure, deck.theory)
    estimates = _screened(deck, states)
    result = _analysed(deck, body, states)
    result = replace(result, warnings=[*result.warnings, *warnings.of_buckling(deck, estimates)])
    result = with_general(result, deck, tables.ENVELOPED)
    if deck.buckling or deck.vibration:
        from shellcli.kinds.dome.output.modes import with_modes

        result = with_modes(result, deck, body, states)
    if deck.design:
        from shellcli.kinds.dome.output.design import designed

        result = designed(result, deck, states, unstable=[name for name, one in estimates.items() if one.share > 1])
    return result


def _screened(deck: Deck, states: Cases) -> dict[str, Estimate]:
    """The cases that stand by themselves, and will get no buckling factor."""
    serving = deck.combined_cases() - {*deck.limit_states().get("ultimate", ())}
    spared = serving | {*buckled_cases(deck, deck.buckling)}
    scaled = ((name, states.part(name, held=False)) for name in deck.factors() if name not in spared)
    return {name: nearest_to_buckling(deck, state) for name, state in scaled if state}


def _analysed(deck: Deck, body: Body, states: Cases) -> Result:
    """A hand method is measured against `exact`."""
    exact = None if deck.theory == "exact" else Cases(deck, structure_of(deck, "exact"), "exact")
    serving, cases, found = deck.combined_cases(), {}, {}
    for name in deck.factors():
        state = states.state(name)
        peaks = peaks_of(state, PEAKS)
        cases[name] = tables.case(deck, body, state, peaks)
        found[name] = warnings.of_case(deck, state, cases[name], stands_alone=name not in serving)
        if exact:
            true = exact.state(name)
            missed = missed_peaks(state, peaks, peaks_of(true, PEAKS), deck.system)
            missed += warnings.missed_by_rings(deck, state, cases[name].summary, tables.ring_peaks(deck, true))
            found[name] |= {"theory": differing(deck.theory, missed)} if missed else {}
    of_method = warnings.of_geckeler(deck, body.structure) if deck.theory == "geckeler" else ()
    return Result(
        quantities=tables.QUANTITIES,
        tables={"joints": tables.joints(deck, body)},
        cases=cases,
        warnings=[*of_method, *warnings.of_solids(deck), *warnings.by_case(deck, found)],
        remarks=warnings.of_tips(deck, body.structure),
        signs=tables.SIGNS,
        method=method_text.method(deck.theory),
        headline=tables.HEADLINE,
        main=tables.MAIN,
        unchecked="strength, buckling",
        draw=partial(_figures, deck, body, states),
    )


def _figures(deck: Deck, body: Body, states: Cases, shown: Display, case: str) -> Sequence[Figure]:
    from shellcli.kinds.dome.output.figures import figures

    return figures(deck, body, ((name, states.state(name)) for name in deck.drawn_cases(case)), shown, case)
