"""One harmonic by least energy, with Sanders's (1959) strains on line elements that are graded into the edge zones."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from shellcli.errors import NoSolution
from shellcli.mechanics import sanders
from shellcli.mechanics.elasticity import Resultants
from shellcli.mechanics.revolution import harmonic
from shellcli.mechanics.revolution.harmonic import FIELDS, Fields, Harmonic, Load
from shellcli.mechanics.revolution.joints import TURN, UR, UZ, V
from shellcli.mechanics.revolution.meridian import Place
from shellcli.mechanics.revolution.structure import Structure
from shellcli.numerics.arrays import BoolArray, ComplexArray, FloatArray, times_complex
from shellcli.numerics.line_elements import solving
from shellcli.numerics.line_elements.assembly import Form, load_vectors, tied
from shellcli.numerics.line_elements.shapes import LineElements, Shapes
from shellcli.numerics.line_elements.solving import Nodes

LOWER_DEGREE = 10  # the change from it is the error
FORCES = slice(FIELDS.index("Nx"), len(FIELDS))


class _Mesh:
    """What is the same for every harmonic on one set of nodes."""

    def __init__(self, structure: Structure, nodes: FloatArray) -> None:
        self.elements = LineElements(nodes, orders=(1, 1, 2))
        self.at, self.at_ends = structure.meridian.at(self.elements.points.s), structure.meridian.ends_of(nodes)
        self.law = structure.material.wall_stiffness(self.at.t)
        if structure.beds:  # a bed works on u, v and w as the wall does on its strains
            self.law = np.pad(self.law, [(0, 0), (0, 0), (0, 3), (0, 3)])
            self.law[..., [6, 7, 8], [6, 7, 8]] = np.moveaxis(structure.bedding(self.at.segment), 0, -1)
        self._ties = np.zeros(0)

    def tied(self, ties: FloatArray) -> tuple[FloatArray, Shapes]:
        """The elements' own unknowns, and their shapes, from the line's. Only a pole or an offset makes them vary."""
        if not np.array_equal(ties, self._ties):
            basis = tied(ties, self.elements.unknowns(self.elements.degree))
            shapes = [[one @ basis for one in some] for some in self.elements.points.shapes]
            self._ties, self._tied = ties, (basis, shapes)
        return self._tied


_last_mesh: WeakKeyDictionary[Structure, _Mesh] = WeakKeyDictionary()


def _mesh(structure: Structure, nodes: FloatArray) -> _Mesh:
    """For speed, the last is kept, since neighbouring harmonics often have the same."""
    if structure not in _last_mesh or not np.array_equal(_last_mesh[structure].elements.nodes, nodes):
        _last_mesh[structure] = _Mesh(structure, nodes)
    return _last_mesh[structure]


class _Problem(NamedTuple):
    structure: Structure
    n: int
    mesh: _Mesh
    basis: FloatArray  # each element's own unknowns, from the line's
    shapes: Shapes  # under the line's
    stiffness: Form
    restrained: FloatArray  # N and −M under the free strain, if nothing could move: (6, elements, points)


def solve(structure: Structure, load: Load, fineness: int = 1, *, imposed: FloatArray | None = None) -> Harmonic:
    """`fineness` divides the size of the elements. `imposed` moves the supports: (joints, 4)."""
    mesh = _mesh(structure, structure.mesh(load.n, load.kinks, fineness))
    problem, elements = _problem(structure, load, mesh), mesh.elements
    nodes = _nodes(structure, load, elements.nodes, imposed)
    fine, coarse = at_two_degrees(load.n, elements, problem.stiffness, _loads(problem, load), nodes)
    rows, movements = _answer(problem, fine)
    change = elements.interpolate((rows - _answer(problem, coarse)[0])[: len(FIELDS)])
    return Harmonic(load.n, elements.interpolate(rows), lambda s: np.abs(change(s)), movements, elements.nodes)


def at_two_degrees(
    n: int, elements: LineElements, stiffness: Form, loads: ComplexArray, nodes: Nodes
) -> list[ComplexArray]:
    """The elements' unknowns, and those of the lower degree. Each is (elements, unknowns, 1)."""
    sizes, K = map(elements.unknowns, (elements.degree, LOWER_DEGREE)), stiffness.matrices()
    try:
        return [solving.solve(stiffness.lowered(size), loads[:, :size], nodes, K)[..., None] for size in sizes]
    except solving.LostInRounding:
        raise NoSolution(
            f"harmonic {n} is lost in rounding: the wall bends too easily beside its stiffness in stretching; "
            "check its thickness and length, or hold an end"
        ) from None


def _problem(structure: Structure, load: Load, mesh: _Mesh) -> _Problem:
    """(S1) to (S5) of docs/shell-equations.md."""
    n, at, points = load.n, mesh.at, mesh.elements.points
    (basis, shapes), beside = mesh.tied(structure.ties(np.array([n]), mesh.at_ends)[0]), at.some((..., None))
    d, geometry = harmonic.displacement(n / beside.r, shapes), beside.geometry
    measures = [
        *sanders.strains(d, geometry),
        *sanders.curvatures(d, geometry),
        *[d.u, d.v, d.w] * bool(structure.beds),
    ]
    restrained = np.zeros((6, *at.s.shape))
    if load.free_strain:
        stretch, difference = load.free_strain(at)
        free = np.stack([stretch, difference / at.t], axis=-1).repeat(3, axis=-1) * [1, 1, 0, 1, 1, 0]
        restrained = -np.einsum("epij,epj->iep", mesh.law[..., :6, :6], free)
    return _Problem(structure, n, mesh, basis, shapes, Form.of(measures, mesh.law, points.weights * at.r), restrained)


def _loads(problem: _Problem, load: Load) -> ComplexArray:
    """On the elements' unknowns: the load on the wall, and what it takes to release the free strain."""
    elements, work = problem.mesh.elements, problem.stiffness.work
    points = elements.points_between(load.kinks)
    at = problem.mesh.at if points is elements.points else problem.structure.meridian.at(points.s)
    own = load_vectors(points, [values for values, *_ in points.shapes], at.r * load.per_area(at))
    loads = np.einsum("eo,eou->eu", own, problem.basis)
    if load.free_strain:
        by_measure = work.reshape(*work.shape[:2], elements.count, -1)[..., :6]
        return loads - np.einsum("eupm,mep->eu", by_measure, problem.restrained * problem.stiffness.weights)
    return loads


def joint_loads(structure: Structure, load: Load) -> tuple[ComplexArray, FloatArray]:
    """The loads on the joints' unknowns, and the values of those at which the supports are at rest.

    A ring's free strain widens it, and stretches the offsets at its joint.
    """
    n, strains = np.array([load.n]), np.zeros(len(load.on_joints)) if load.ring_strains is None else load.ring_strains
    at_rest = np.zeros(load.on_joints.shape)
    for joint, support in structure.supports.items():
        at_rest[joint] = -strains[joint] * support.offset.stretched()
    widening = structure.ring_stiffness(n)[0, ..., UR] * (strains * structure.meridian.corners[0])[:, None]
    return np.einsum("jmu,jm->ju", structure.from_unknowns(n)[0], load.on_joints + widening), at_rest


def _nodes(structure: Structure, load: Load, places: FloatArray, imposed: FloatArray | None) -> Nodes:
    n, joints = np.array([load.n]), np.searchsorted(places, structure.meridian.joints)
    nodes, (loads, at_rest) = Nodes.free(len(places), 4), joint_loads(structure, load)
    at_rest = at_rest if imposed is None else at_rest + imposed
    nodes.held[joints], nodes.springs[joints] = structure.held(n)[0], structure.joint_stiffness(n)[0]
    nodes.loads[joints], nodes.moved[joints] = loads + structure.springs * at_rest, nodes.held[joints] * at_rest
    nodes.held[joints] |= _pins(structure, load.n)
    return nodes


def _pins(structure: Structure, n: int) -> BoolArray:
    """Unknowns of the joints that stop the loose rigid motions, which no load drives. No load twists n = 0, either."""
    pins = np.zeros((len(structure.meridian.joints), 4), dtype=bool)
    pins[:, V] = n == 0
    if len(loose := structure.loose(n)):
        motions = np.tensordot(loose, structure.rigid_unknowns(n, structure.meridian.joints), 1)
        motions[..., TURN] = 0.0
        for motion in motions:
            pin = np.unravel_index(np.abs(motion).argmax(), pins.shape)
            pins[pin] = True
            motions -= motions[:, *pin, None, None] * motion / motion[pin]
    return pins


def _answer(problem: _Problem, unknowns: ComplexArray) -> tuple[ComplexArray, ComplexArray]:
    """The ROWS at the Gauss points, and the joints' movements."""
    structure, n, mesh, _, ((u, _), (v, _), (w, dw, _)), stiffness, restrained = problem
    elements, at, size = mesh.elements, mesh.at, unknowns.shape[1]
    u, v, w, dw = (times_complex(one[..., :size], unknowns)[..., 0] for one in (u, v, w, dw))
    stresses = stiffness.lowered(size).stresses(unknowns)[:6] + restrained
    N, M = Resultants(*stresses[:3]), Resultants(*-stresses[3:])
    fields = Fields(u, v, w, *N, *M, *harmonic.shears(n, at.r, at.a, M, elements.slope))
    rows = np.array(harmonic.with_movements(fields, at, rotation=dw - at.k * u))
    if n and len(structure.tips):
        rows[FORCES] = _level_in_tips(structure, elements, rows[FORCES])
    at_nodes = np.concatenate([unknowns[:, :4], unknowns[-1:, 4:8]])
    at_joints = at_nodes[np.searchsorted(elements.nodes, structure.meridian.joints)]
    movements = (structure.from_unknowns(np.array([n]))[0] @ at_joints)[..., 0]
    return without_drift(structure, n, at, elements.points.weights, rows, movements)


def _level_in_tips(structure: Structure, elements: LineElements, forces: ComplexArray) -> ComplexArray:
    """A cone's tip is solid, and no thin shell. Its forces are given the values that they have where it ends."""
    s, inward = elements.gauss_places, 1e-9 * structure.meridian.length
    outside = s.clip(structure.regular[0, 0] + inward, structure.regular[-1, 1] - inward)
    return elements.interpolate(forces)(outside.ravel()).reshape(forces.shape)


def without_drift(
    structure: Structure, n: int, at: Place, weights: FloatArray, rows: ComplexArray, movements: ComplexArray
) -> tuple[ComplexArray, ComplexArray]:
    """The ROWS at Gauss points and the joints' movements, with each loose motion's mean over the area taken out."""
    if not len(loose := structure.loose(n)):
        return rows, movements
    shapes = np.tensordot(loose, structure.rigid_shapes(n, at), 1)
    weighted = (shapes * weights * at.r).reshape(len(loose), -1)
    amounts = np.linalg.solve(weighted @ shapes.reshape(len(loose), -1).T, weighted @ rows[:3].ravel())
    drift = np.zeros(rows.shape, dtype=amounts.dtype)
    drift[:3] = np.tensordot(amounts, shapes, 1)
    drift[len(FIELDS) :] = np.tensordot(amounts @ loose, structure.rigid_motions(n, at.r, at.z), 1)[[UR, UZ, TURN]]
    of_joints = np.tensordot(amounts @ loose, structure.rigid_motions(n, *structure.meridian.corners), 1)
    return rows - drift, movements - of_joints.T
