"""From a deck to the membrane that `galerkin` and `linear` solve: the cables smeared over their spacing."""

from typing import NamedTuple

from shellcli.kinds.saddle_roof.deck import Deck, PlanLoad
from shellcli.kinds.saddle_roof.model.roof import Roof


class CableFamily(NamedTuple):
    """The cables of one direction, per unit width."""

    half_span: float  # a, or b
    sag: float  # f_x, or −f_y
    k: float  # axial stiffness: Kulbach's E·δ
    H0: float  # prestress


class SmearedNet(NamedTuple):
    carrying: CableFamily
    stretching: CableFamily
    q: float  # the even load, positive downward
    linear: bool

    @property
    def families(self) -> tuple[CableFamily, CableFamily]:
        return self.carrying, self.stretching


def smeared_net(deck: Deck, roof: Roof, case: str) -> SmearedNet:
    prestress = deck.carrying.prestress
    return SmearedNet(
        carrying=CableFamily(roof.a, roof.fx, k=deck.carrying.EA / roof.dy, H0=prestress / roof.dy),
        stretching=CableFamily(roof.b, -roof.fy, k=deck.stretching.EA / roof.dx, H0=prestress * roof.balance / roof.dx),
        q=_even_load(deck, case),
        linear=deck.theory == "linear",
    )


def _even_load(deck: Deck, case: str) -> float:
    """Loads that cancel leave rounding error, which is no load."""
    parts = [factor * load.value for factor, load in deck.factored_loads(case) if isinstance(load, PlanLoad)]
    return sum(parts) if abs(sum(parts)) > 1e-12 * sum(map(abs, parts)) else 0.0
