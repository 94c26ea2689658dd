"""From a `saddle-roof` deck to its Result."""

from dataclasses import replace

from shellcli.cases import solve_each
from shellcli.figure import Figure
from shellcli.kinds._net.output.tables import SIGNS
from shellcli.kinds.saddle_roof.deck import Deck
from shellcli.kinds.saddle_roof.model.loads import NodalWeights
from shellcli.kinds.saddle_roof.model.roof import Roof
from shellcli.kinds.saddle_roof.model.smeared import smeared_net
from shellcli.kinds.saddle_roof.model.structure import structure
from shellcli.kinds.saddle_roof.output import continuum_tables, discrete_tables, method_text, warnings
from shellcli.kinds.saddle_roof.output.quantities import HEADLINE, MAIN, QUANTITIES
from shellcli.kinds.saddle_roof.solver.convergence import solve_case
from shellcli.result import Result
from shellcli.units.display import Display


def solve(deck: Deck) -> Result:
    return _discrete(deck) if deck.theory == "discrete" else _continuum(deck)


def _discrete(deck: Deck) -> Result:
    built = structure(deck)
    prestressed, states, left_out = built.analysis.solve()

    def figures(shown: Display, case: str) -> list[Figure]:
        from shellcli.kinds.saddle_roof.output.figures import net_figures

        return net_figures(deck, built, prestressed, states, shown, case)

    result = Result(
        quantities=QUANTITIES,
        summary=discrete_tables.summary(deck, built, prestressed),
        tables=discrete_tables.top_tables(built, prestressed),
        cases={name: discrete_tables.case(built, state, deck.measured_K.get(name)) for name, state in states.items()},
        warnings=[*warnings.of_structure(deck, built), *left_out, *warnings.of_discrete(built, prestressed, states)],
        signs=discrete_tables.signs(built),
        method=method_text.DISCRETE,
        headline=HEADLINE,
        main=MAIN,
        draw=figures,
    )
    if deck.vibration:
        from shellcli.kinds._net.output.vibration import with_vibration

        weights = NodalWeights(deck, built.roof, built.layout).cases(len(built.analysis.nodes))
        return with_vibration(result, deck, deck.vibration, replace(built.analysis, cases=weights), prestressed, states)
    return result


def _continuum(deck: Deck) -> Result:
    roof = Roof.of(deck)
    nets = {name: smeared_net(deck, roof, name) for name in deck.factors()}
    solved, left_out = solve_each(
        nets, lambda name: solve_case(name, nets[name], deck.terms), optional=deck.combined_cases()
    )

    def figures(shown: Display, case: str) -> list[Figure]:
        from shellcli.kinds.saddle_roof.output.figures import continuum_figures

        return continuum_figures(deck, {name: one.solution.deflected for name, one in solved.items()}, shown, case)

    return Result(
        quantities=QUANTITIES,
        summary=continuum_tables.summary(deck, roof),
        cases={name: continuum_tables.case(roof, case, deck.probes) for name, case in solved.items()},
        warnings=[*left_out, *warnings.of_continuum(deck, solved)],
        signs=SIGNS,
        method=method_text.continuum(deck.theory),
        headline=HEADLINE,
        main=MAIN,
        draw=figures,
    )
