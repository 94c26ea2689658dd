"""The prestressed state of a net, and its equilibrium under load."""

from contextlib import suppress
from dataclasses import replace
from functools import cache, partial

import numpy as np

from shellcli.errors import LostStability, NoSolution
from shellcli.mechanics.net.axial import differences, norms
from shellcli.mechanics.net.catch import caught
from shellcli.mechanics.net.energy import Trial
from shellcli.mechanics.net.minimise import TOLERANCE, minimise, stationary
from shellcli.mechanics.net.model import BEAM, CABLE, Jump, Net, NetState
from shellcli.mechanics.net.stability import (
    Unstable,
    least_force,
    loose_nodes,
    parts,
    require_held,
    require_no_snap,
    unheld,
)
from shellcli.mechanics.net.symmetry import folded
from shellcli.mechanics.net.system import System
from shellcli.numerics import factors
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.newton import NotFound

WORST_BALANCE = 1e-4  # no state with a larger equilibrium error is returned
FIRST_STEP = 2.0**-12  # of the load: a slack structure may take up its shape with a jump in this step, and in no other
SMALLEST_STEP = 2.0**-30
RESOLUTION = 2.0**-9  # of the load factor at which stability is lost
BEYOND = 0.01  # of that factor: how far past it cables are given the chance to catch the structure
LARGEST_TURN = 0.35  # rad, of a bar or beam in one load step
LARGEST_SWING = 0.7  # rad, of a bar or beam in the first jump
MOST_STEPS = 400


def prestress(net: Net, loads: FloatArray | None = None, strain: FloatArray | float = 0.0) -> NetState:
    """The equilibrium under the initial `loads` (n, 3) and free `strain` (m,), with every segment then cut to length.

    Raises NoSolution, naming the node and direction, for a mechanism, a loss of stability or want of convergence.
    """
    segments, L0 = net.segments, net.unstressed()
    length = float(np.median(L0[L0 > 0])) if L0.any() else 1.0
    L0 = np.where(L0 > 0, L0, length)
    loads = np.zeros_like(net.nodes) if loads is None else loads
    system = System(net, loads, segments.EA / L0, L0 * (1 + strain), segments.density, ~segments.fitted, length)
    require_held(system)

    u = system.state(np.zeros((len(net.nodes), 6)))
    if system.found.any():
        u[: len(net.nodes)] = _form(system)
    what = "the prestress" + " and initial loads" * bool(loads.any() or np.any(strain))
    jumps: list[Jump] = []
    if system.elastic.any():
        start = norms(system.chords(u))
        idle = replace(system, loads=0 * loads, natural=np.where(start > 0, start, L0), density=0 * system.density)
        u, jumps = _raise(idle, system, u, what)
    stretch = 1 + system.forces(u) / segments.EA + strain
    _require_lengths(system, u, stretch)
    L0 = np.where(system.elastic, L0, norms(system.chords(u)) / np.where(system.elastic, 1.0, stretch))
    try:
        return replace(_state(cut_system(net, loads, L0, L0 * (1 + strain)), u, u, L0), jumps=jumps)
    except Unstable as failure:
        raise LostStability(
            f"the form is unstable under {what}: it gives way at {system.place(failure.mode)}"
        ) from None


def load(prestressed: NetState, loads: FloatArray, strain: FloatArray | float = 0.0) -> NetState:
    """The equilibrium with `loads` (n, 3) on top of the initial ones, and a free `strain` (m,) such as alpha·ΔT.

    Raises NoSolution as `prestress` does; a loss of stability is given with the load factor reached.
    """
    if not (loads.any() or np.any(strain)):
        return prestressed
    net, L0 = prestressed.net, prestressed.unstressed
    before = cut_system(net, prestressed.loads, L0, prestressed.natural)
    after = replace(before, loads=prestressed.loads + loads, natural=before.natural + L0 * strain)
    start = before.state(prestressed.movement)
    u, jumps = _raise(before, after, start, "the load")
    try:
        return replace(_state(after, _tidy(after, start, u), start, L0), jumps=jumps)
    except Unstable as failure:
        raise NoSolution(f"mechanism: under the load, nothing holds {after.place(failure.mode)}") from None


def cut_system(net: Net, loads: FloatArray, L0: FloatArray, natural: FloatArray) -> System:
    """The system in which every segment is present and cut to L0."""
    no_density, everything = np.full_like(L0, np.nan), np.ones(len(L0), dtype=bool)
    return System(net, loads, net.segments.EA / L0, natural, no_density, everything, float(np.median(L0)))


def _form(system: System) -> FloatArray:
    """The movement (n, 3) that balances the nodes which only force densities meet, while the others stay as drawn."""
    from scipy.sparse import coo_array

    net, n = system.net, len(system.net.nodes)
    ends, q = net.segments.ends[system.found], system.density[system.found]
    held = net.held[:, :3] | (np.bincount(ends.ravel(), minlength=n) == 0)[:, None]
    held[net.segments.ends[system.elastic].ravel()] = True
    rows, columns = np.concatenate([ends, ends[:, ::-1], ends[:, [0, 0]], ends[:, [1, 1]]]).T
    laplacian = coo_array((np.concatenate([-q, -q, q, q]), (rows, columns)), shape=(n, n)).tocsr()
    imbalance = system.loads - laplacian @ (net.nodes - net.nodes.mean(axis=0))
    movement, solve = np.zeros((n, 3)), None
    rounding = 1e-13 * q.max(initial=0.0) * np.ptp(net.nodes, axis=0).max()
    if (q > 0).all() and (np.abs(imbalance[~held]) <= rounding).all():
        return movement  # it is drawn in its form
    for axis in np.flatnonzero(~held.all(axis=0)):
        free = ~held[:, axis]
        if solve is None or (held[:, axis] != held[:, axis - 1]).any():
            solve = factors.regular(laplacian[free][:, free])
        if solve is None or ((q <= 0).any() and unheld(ends, held)[:, axis].any()):
            node = int(np.argmin(np.where(free, np.abs(laplacian.diagonal()), np.inf)))
            raise NoSolution(f"the force densities cancel, and do not fix node {net.name(node)} along {'xyz'[axis]}")
        movement[free, axis] = solve(imbalance[free, axis])
    return movement


def _require_lengths(system: System, u: FloatArray, stretch: FloatArray) -> None:
    """Refuse a found form with a segment that cannot be cut. `stretch` is L/L0."""
    length, segments = norms(system.chords(u)), system.net.segments
    vanished = (system.found | segments.fitted) & ~(length > 1e-9 * max(system.length, length.max()))
    for faulty, fault in (
        (vanished, "shrinks to no length: nothing pulls its nodes apart"),
        (system.found & (stretch <= 0), "is crushed: its force exceeds its EA"),
    ):
        if faulty.any():
            first, second = (system.net.name(int(node)) for node in segments.ends[np.argmax(faulty)])
            raise NoSolution(f"in form finding, the segment from node {first} to node {second} {fault}")


def _raise(before: System, after: System, u: FloatArray, what: str) -> tuple[FloatArray, list[Jump]]:
    """The state under the actions of `after`, reached through stable states from `u` under those of `before`.

    With it come the small jumps on the way, after each of which cables caught the structure.
    """
    if not after.stiff.any():  # the energy is convex, so steps could not change the answer
        try:
            return _least_energy(after, u), []
        except NotFound as failure:
            raise NoSolution(_unbalanced(after, failure.state, what)) from None
    reached, step, grow, jumps = 0.0, 1.0, True, []
    limp = cache(partial(_limp, before, u))
    for _ in range(MOST_STEPS):
        factor = min(1.0, reached + step)
        system = before.toward(after, factor)
        jump = not reached and factor <= FIRST_STEP and limp()
        known = before.toward(after, reached).forces(u) if factor <= 2 * reached else None
        try:
            u = _step(system, u, known, jump=jump)
        except (NotFound, Unstable) as failure:
            if factor - reached > max(RESOLUTION * reached, SMALLEST_STEP) and not jump:
                step, grow = (factor - reached) / (2 if reached else 8), False
                continue
            factor, step = min(1.0, reached * (1 + BEYOND)), reached * BEYOND
            held = caught(before.toward(after, reached), u, before.toward(after, factor)) if reached else None
            if held is None:
                raise _stopped(system, u, failure, what, reached) from None
            jumps.append(Jump(reached, system.turns(u, held)))
            u = held
        if factor == 1:
            return u, jumps
        reached, step, grow = factor, step * (2 if grow and reached else 1), True
    raise NoSolution(f"no convergence: {MOST_STEPS} steps raised {what} only to the load factor {reached:.3g}")


def _least_energy(system: System, start: FloatArray) -> FloatArray:
    """The equilibrium of a net of cables. One found on half or a quarter of it stands only if it balances the whole."""
    whole = system.potential
    if system.net.mirrors and not system.found.any() and (part := folded(system)):
        with suppress(NotFound):
            u = minimise(part, start, length=system.length).u
            if whole.at(u).doubt <= 4 * TOLERANCE * np.abs(whole.loads).max():
                return u
    return minimise(whole, start, length=system.length).u


def _step(system: System, start: FloatArray, known: FloatArray | None, *, jump: bool) -> FloatArray:
    """The stable state that follows on `start`. Raises NotFound or Unstable."""

    def checked(found: Trial) -> FloatArray:
        if system.turns(start, found.u).max() > (LARGEST_SWING if jump else LARGEST_TURN):
            raise NotFound(found.u, unstable=True)
        loose_nodes(system, found.u, least=least_force(found), doubt=found.doubt)
        if not jump:
            require_no_snap(system, start, found.u, known=known, doubt=found.doubt)
        return found.u

    if system.found.any():  # force densities may balance at a saddle of their energy, in a form that is stable once cut
        with suppress(NotFound, Unstable):
            return checked(stationary(system.potential, start, length=system.length))
    return checked(minimise(system.potential, start, length=system.length, iterations=400 if jump else 120))


def _limp(system: System, u: FloatArray) -> bool:
    """Whether the state has a motion that nothing resists."""
    trial = system.potential.at(u)
    try:
        return bool(system.found.any() or loose_nodes(system, u, least=least_force(trial), doubt=trial.doubt).any())
    except Unstable:
        return True


def _stopped(system: System, u: FloatArray, failure: NotFound | Unstable, what: str, reached: float) -> NoSolution:
    """Why no step leads on from the stable state `u`."""
    if isinstance(failure, NotFound) and not failure.unstable:
        return NoSolution(_unbalanced(system, failure.state, f"{what} beyond the load factor {reached:.3g}"))
    place = system.place(failure.mode if isinstance(failure, Unstable) else failure.state - u)
    N = system.cut(u).forces(u)
    slack = (N[system.present & ~system.stiff] <= 1e-3 * np.abs(N).max()).any()
    hint = "; if slack cables should hold it, prestress them more" if slack else ""
    if not reached:
        return LostStability(f"mechanism: the structure gives way at {place}, at load factor 0 of {what}{hint}")
    return LostStability(
        f"loss of stability at load factor {reached:.3g} of {what}: it buckles or snaps at {place}{hint}"
    )


def _unbalanced(system: System, u: FloatArray, what: str) -> str:
    left = system.potential.at(u)
    place = system.place(system.potential.spread(np.nan_to_num(left.gradient, nan=1.0)))
    return (
        f"no convergence under {what}: {place} is out of balance by {left.imbalance:.3g}; "
        "check the supports, and the stiffnesses and their units"
    )


def _tidy(system: System, start: FloatArray, u: FloatArray) -> FloatArray:
    """Move the nodes that only slack cables meet to follow their neighbours, as far as those cables stay slack.

    Any such place is in equilibrium; this one does not depend on the way that the solver took.
    """
    net, ends, n = system.net, system.net.segments.ends, len(system.net.nodes)
    slack = (net.segments.sort == CABLE) & (system.forces(u) <= least_force(system.potential.at(u)))
    free = (net.held[:, :3].sum(axis=1) < 3) & (norms(system.loads * ~net.held[:, :3]) == 0)
    free[ends[~slack].ravel()] = False
    if not free.any():
        return u
    near = free[ends].any(axis=1)
    moved = replace(net, nodes=(u - start)[:n], held=net.held | ~free[:, None])
    ties = replace(system, net=moved, loads=0 * system.loads, density=1 / system.natural, present=near)
    shift = _form(ties)
    count, part = parts(ends[free[ends].all(axis=1)], n)
    # Each group of such nodes goes as far as its first cable to reach its natural length allows.
    chords, change = system.chords(u)[near], differences(shift, ends[near])
    a, b = np.maximum(norms(change) ** 2, 1e-60), np.einsum("mi,mi->m", chords, change)
    room = np.maximum(system.natural[near] ** 2 - norms(chords) ** 2, 0.0)
    share = np.ones(count)
    for end in ends[near].T:
        np.minimum.at(share, part[end], np.where(a > 1e-60, (np.sqrt(b * b + a * room) - b) / a, 1.0))
    tidied = u.copy()
    tidied[:n] += share[part][:, None] * shift
    return tidied


def _state(system: System, u: FloatArray, origin: FloatArray, unstressed: FloatArray) -> NetState:
    """The results at `u`, with displacements from `origin`. Raises Unstable, or NoSolution if `u` is out of balance."""
    net, n = system.net, len(system.net.nodes)
    segments, trial = net.segments, system.potential.at(u)
    least = least_force(trial)
    N, chords = system.forces(u), system.chords(u)
    length = norms(chords)
    N[(np.abs(N) <= np.maximum(least, 2e-15 * segments.EA)) & (segments.sort != BEAM)] = 0.0

    # The balance is checked on the forces as they are reported.
    excess, moments = np.zeros((n, 6)), np.zeros((len(N), 5))
    pull = (N / np.maximum(length, 1e-12 * system.length))[:, None] * chords
    for axis in range(3):
        excess[:, axis] = np.bincount(segments.ends.ravel(), np.outer(pull[:, axis], [-1, 1]).ravel(), n)
    excess[:, :3] -= system.loads
    bent = 0.0
    if len(system.turning):
        bending = system.bending
        moments[segments.sort == BEAM] = bending.moments(u)
        moments[np.abs(moments) <= 2e-15 * (segments.rigidity.max(axis=1) / system.natural)[:, None]] = 0.0  # rounding
        np.add.at(excess, bending.points[:, :2], np.dstack([bending.respond(u, 0.0).forces[:, :2], bending.couples(u)]))
        bent = np.abs(moments).max() / system.length
    left = np.where(net.held[:, :3], 0.0, excess[:, :3])
    scale = max(np.abs(N).max(), np.abs(system.loads).max(), bent)
    error = 0.0
    if system.loads.any() or scale > 1e-11 * segments.EA.max():
        whole = np.abs(left.sum(axis=0)).max() / max(scale, np.abs(system.loads).sum())
        error = float(max(np.abs(left).max() / scale, trial.imbalance / scale, whole))
    if not error <= WORST_BALANCE:
        raise NoSolution(_unbalanced(system, u, "these loads"))
    # Once a node has turned, the axis of a partial restraint against turning is no longer quite a global one.
    acting = np.hstack([net.held[:, :3], np.repeat(net.held[:, 3:].any(axis=1, keepdims=True), 3, axis=1)])
    return NetState(
        net=net,
        movement=system.movement(u),
        displacements=(u - origin)[:n],
        loads=system.loads,
        N=N,
        length=length,
        unstressed=unstressed,
        natural=system.natural,
        moments=moments,
        reactions=np.where(acting, excess, 0.0),
        loose=loose_nodes(system, u, least=least, doubt=trial.doubt),
        equilibrium_error=error,
    )
