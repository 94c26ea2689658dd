"""The state of the whole structure: solving it for one loading, and adding states up."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, replace

import numpy as np

from shellcli.errors import NoSolution
from shellcli.kinds.dome.model.loading import Loading
from shellcli.mechanics.revolution import balance, rings
from shellcli.mechanics.revolution.balance import AtJoints, Balance, Checked
from shellcli.mechanics.revolution.harmonic import FIELDS, ROWS, Harmonic, Load
from shellcli.mechanics.revolution.sectors import STAND_INS
from shellcli.mechanics.revolution.series import (
    Amplitudes,
    State,
    Term,
    along_meridian,
    one_by_one,
    refine,
    summed,
    tabulated,
)
from shellcli.mechanics.revolution.structure import Structure
from shellcli.numerics.arrays import ComplexArray, FloatArray

FINENESSES = (2, 4, 8)
MANY_TERMS = 4  # from which they are worth a table

Theory = Callable[[Structure, Load, int], Harmonic]
"""(structure, load, fineness of the mesh) → the harmonic's answer."""


@dataclass(frozen=True, eq=False, kw_only=True)
class DomeState(State):
    kinks: FloatArray
    joints: AtJoints
    rings: ComplexArray  # (terms, joints, RING_FIELDS)
    whole: Checked
    errors: FloatArray  # in the FIELDS

    def estimates(self) -> dict[str, float]:
        """The shears have a cusp on the border of a sector, and then get an estimate of their own."""
        are_shears = np.isin(FIELDS, ("Qx", "Qs")) & bool(self.sectors)
        found = {
            "equilibrium_error": self.whole.balance.error,
            "convergence_error": self.relative(self.errors * ~are_shears),
        }
        return found | ({"local_convergence_error": self.relative(self.errors * are_shears)} if self.sectors else {})


def solved(structure: Structure, loading: Loading, theory: Theory, *, exact: bool) -> DomeState:
    terms = loading.terms()
    loads = [loading.of_term(term) for term in terms]
    for load in loads:
        _require_balance(structure, load)
    harmonics = [theory(structure, load, 1) for load in loads]
    state = _sampled(
        structure, terms, one_by_one(harmonics, len(ROWS)), loading.kinks, symmetric=loading.mirrors_about(0.0)
    )

    def finer(term: int, fineness: int) -> Harmonic:
        return theory(structure, loads[term], fineness)

    errors = refine(state, harmonics, finer, finenesses=FINENESSES) + _of_stand_ins(state)
    if len(terms) >= MANY_TERMS and exact:
        state = replace(state, amplitudes=tabulated(harmonics, len(ROWS)))
    joints = balance.at_joints(state, loads, harmonics)
    whole = balance.checked(state, loads, joints.reactions, strips=exact)
    return _completed(state, loading.kinks, joints, rings.ring_amplitudes(structure, loads, joints), whole, errors)


def added(parts: Sequence[tuple[float, DomeState]]) -> DomeState:
    """The sum of some states, each with its factor. Their errors add up in size."""
    (factor, first), *others = parts
    if factor == 1 and not others:
        return first
    plain = sorted({term for _, state in parts for term in state.terms if not term.sector})
    sectors = dict.fromkeys(sector for _, state in parts for sector in state.sectors)
    terms = [*plain, *(Term(n, sector) for sector in sectors for n in STAND_INS)]
    places = [[terms.index(term) for term in state.terms] for _, state in parts]

    def by_term(of_state: Callable[[DomeState], ComplexArray], axis: int = 0) -> ComplexArray:
        each = [factor * np.moveaxis(of_state(state), axis, 0) for factor, state in parts]
        total = np.zeros((len(terms), *each[0].shape[1:]), dtype=complex)
        for own, values in zip(places, each, strict=True):
            total[own] += values
        return np.moveaxis(total, 0, axis)

    factors, states = np.array([factor for factor, _ in parts]), [state for _, state in parts]
    kinks, symmetric = np.unique(np.concatenate([one.kinks for one in states])), all(one.symmetric for one in states)
    total = _sampled(
        first.structure, terms, lambda s: by_term(lambda one: one.amplitudes(s), -1), kinks, symmetric=symmetric
    )
    joints = AtJoints(*by_term(lambda one: np.array(one.joints), axis=1))
    supports, beds, balances = (np.array(some) for some in zip(*(one.whole for one in states), strict=True))
    whole = Checked(
        np.tensordot(factors, supports, 1), np.tensordot(factors, beds, 1), Balance(*(abs(factors) @ balances).tolist())
    )
    errors = abs(factors) @ [one.errors for one in states]
    return _completed(total, kinks, joints, by_term(lambda one: one.rings), whole, errors)


def _sampled(
    structure: Structure, terms: list[Term], amplitudes: Amplitudes, kinks: FloatArray, *, symmetric: bool
) -> State:
    along = along_meridian(structure, kinks, max(term.n for term in terms), jumps=kinks)
    return State(
        structure=structure,
        terms=terms,
        amplitudes=amplitudes,
        along=along,
        sampled=amplitudes(along.places),
        symmetric=symmetric,
    )


def _completed(
    state: State, kinks: FloatArray, joints: AtJoints, of_rings: ComplexArray, whole: Checked, errors: FloatArray
) -> DomeState:
    own = {field.name: getattr(state, field.name) for field in fields(state) if field.name != "error"}
    return DomeState(
        **own, error=state.relative(errors), kinks=kinks, joints=joints, rings=of_rings, whole=whole, errors=errors
    )


def _of_stand_ins(state: State) -> FloatArray:
    """What a rougher interpolation between them changes in the FIELDS."""
    if not state.sectors:
        return np.zeros(len(FIELDS))
    angles = state.round_the_ring().places
    change = state.waves(angles) - state.waves(angles, rough=True)
    return np.array([np.abs(summed(name, state.sampled[row], change)).max() for row, name in enumerate(FIELDS)])


def _require_balance(structure: Structure, load: Load) -> None:
    """Refuse a load that drives a rigid motion which nothing resists."""
    if balance.drives_loose_motion(structure, load):
        motion = "moves sideways or tilts" if load.n else "moves up or down"
        cure = "springs, or bed_shear beside a bed" if load.n else "a bed"
        raise NoSolution(
            f"the structure is a mechanism: it {motion} freely under this load; give it a sliding, hinged or clamped "
            f"support, or {cure}"
        )
