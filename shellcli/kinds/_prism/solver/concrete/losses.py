"""The forces of jacked tendons along the span, at transfer and finally. The steps are those of docs/concrete.md.

The concrete's stresses come from analyses of the whole roof, in which each tendon has its mid-span force all along.
Arrays of forces are (tendons, lines, x), in the deck's units.
"""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import NamedTuple, TypeVar

import numpy as np

from shellcli.concrete import ageing, losses
from shellcli.concrete.beams import centre_line_stress
from shellcli.errors import NoSolution
from shellcli.kinds._prism.deck.rules import PrismDeck
from shellcli.kinds._prism.model import from_deck
from shellcli.kinds._prism.model.answer import Answer, LineValues
from shellcli.kinds._prism.model.loading import Loading
from shellcli.kinds._prism.model.roof import Roof, Spot
from shellcli.numerics.arrays import FloatArray
from shellcli.units import LENGTH, STRESS

STEPS = 200  # along the span
AnyRoof = TypeVar("AnyRoof", bound=Roof)


class TendonForces(NamedTuple):
    x: FloatArray  # even steps along the span, and then each probe's
    friction: FloatArray  # what each loss in turn leaves
    draw_in: FloatArray
    transfer: FloatArray
    final: FloatArray
    creep: FloatArray  # (lines,)
    shrinkage: FloatArray


def stressed_roof(
    deck: PrismDeck, roof: AnyRoof, probes: Mapping[str, Spot], answer_to: Callable[[Loading], Answer]
) -> tuple[AnyRoof, TendonForces | None]:
    """The roof with the forces that its analyses give the tendons; and, if they are jacked, their true ones."""
    if not deck.jacked:
        return roof, None
    forces = _Losses(deck, roof, probes, answer_to).forces()
    if slack := np.flatnonzero((forces.final.min(axis=2) <= 0) & roof.tendons.present).tolist():
        raise NoSolution(
            f"the losses leave tendons.{slack[0] // len(roof.lines)} slack; check its jacking and its area"
        )
    stages = {"transfer": _at_mid_span(forces.transfer), "final": _at_mid_span(forces.final)}
    return replace(roof, tendons=roof.tendons._replace(stages=stages)), forces


def _at_mid_span(forces: FloatArray) -> FloatArray:
    return forces[..., STEPS // 2]


class _Losses:
    def __init__(
        self, deck: PrismDeck, roof: Roof, probes: Mapping[str, Spot], answer_to: Callable[[Loading], Answer]
    ) -> None:
        self.answer_to = answer_to
        self.deck, self.roof, self.mpa = deck, roof, deck.system.in_n_and_mm(STRESS)
        self.strand = deck.prestressing.strand(deck.system)
        self.x = np.append(np.arange(STEPS + 1) / STEPS * roof.span, [spot.x for spot in probes.values()])
        self.present = roof.tendons.present[..., None]
        self.areas = self.present * np.reshape([tendon.area for tendon in deck.tendons], (-1, 1, 1))

    def forces(self) -> TendonForces:
        after_friction, after_draw_in = np.array([self._at_stressing(n) for n in range(len(self.areas))]).swapaxes(0, 1)
        friction, draw_in = after_friction[:, None] * self.present, after_draw_in[:, None] * self.present
        transfer = draw_in - losses.by_shortening(
            area=self.areas,
            modular_ratio=self.strand.Ep / self.mpa / self.roof.E,
            sigma=self._compression(Loading.of_tendons(self.roof, _at_mid_span(draw_in))),
            count=np.maximum(self.present.sum(axis=0), 1),
        )
        creep, shrinkage = np.array([self._ageing(line.width, line.depth) for line in self.roof.lines]).T
        final = transfer - self.areas * self._with_time(transfer, creep[:, None], shrinkage[:, None])
        return TendonForces(self.x, friction, draw_in, transfer, final, creep, shrinkage)

    def _at_stressing(self, number: int) -> tuple[FloatArray, FloatArray]:
        """One tendon's force after friction, and after draw-in too."""
        tendon, span, x = self.deck.tendons[number], self.roof.span, self.x
        assert tendon.jacking
        from_jack = {"start": x, "end": span - x, "both": np.minimum(x, span - x)}[tendon.stressed_from or "start"]
        curve = tendon.jacking, tendon.friction_rate(span), from_jack
        sizes = tendon.draw_in_sizes(span, self.strand.Ep / self.mpa)
        return losses.after_friction(*curve), losses.after_draw_in(*curve, **sizes)

    def _with_time(self, transfer: FloatArray, creep: FloatArray, shrinkage: FloatArray) -> FloatArray:
        """The loss of stress. σP/ΣP stands for the code's 1/Ac + z²/Ic, since the beam does not work alone."""
        deck, analysed = self.deck, _at_mid_span(transfer)
        sustained = (deck.prestressing.sustained or {}).items()
        loads = [(share * factor, load) for name, share in sustained for factor, load in deck.factored_loads(name)]
        by_prestress = self._compression(Loading.of_tendons(self.roof, analysed))
        by_loads = self._compression(from_deck.factored(deck, self.roof, loads)) if loads else 0.0
        lost = losses.with_time(
            self.strand,
            stress=self.mpa * _ratio(transfer, self.areas),
            E=self.mpa * self.roof.E,
            creep=creep,
            shrinkage=shrinkage,
            sigma=self.mpa * (by_prestress + by_loads),
            restraint=by_prestress * _ratio(self.areas.sum(axis=0), analysed.sum(axis=0)[:, None]),
        )
        return lost / self.mpa

    def _compression(self, loading: Loading) -> FloatArray:
        """In each beam that has tendons, at their centroid: (lines, x)."""
        roof, lines = self.roof, LineValues(*self.answer_to(loading).lines(self.x)[0])
        moments = self.areas * roof.tendons.eccentricities(self.x)[:, None]
        centroid = _ratio(moments.sum(axis=0), self.areas.sum(axis=0))
        b, h = np.array([(line.width or 1.0, line.depth or 1.0) for line in roof.lines]).T[..., None]
        return -centre_line_stress(lines.N, lines.Mv, centroid, b=b, h=h) * roof.tendons.anchored[:, None]

    def _ageing(self, width: float, depth: float) -> tuple[float, float]:
        """φ and εcs of a beam: the deck's own, or those of its humidity and age."""
        keys, fck, mm = self.deck.prestressing, self.deck.fck, self.deck.system.in_n_and_mm(LENGTH)
        creep = shrinkage = 0.0
        if fck and keys.humidity and keys.age and depth:
            air = {"h0": ageing.notional_size(b=width * mm, h=depth * mm), "humidity": keys.humidity, "age": keys.age}
            creep, shrinkage = ageing.creep(fck, **air), ageing.shrinkage(fck, **air)
        return creep if keys.creep is None else keys.creep, shrinkage if keys.shrinkage is None else keys.shrinkage


def _ratio(over: FloatArray, under: FloatArray) -> FloatArray:
    """0 for a line that has no tendon."""
    return over / np.where(under == 0, np.inf, under)
