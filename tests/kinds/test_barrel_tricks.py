"""The barrel's tricks for speed and memory, each against its plain form."""

import numpy as np
import pytest

from shellcli.deck.source import Source
from shellcli.dispatch import load
from shellcli.kinds._prism.model.from_deck import loading_of
from shellcli.kinds.barrel.model import field, from_deck
from shellcli.kinds.barrel.solver.harmonics import Harmonics
from shellcli.kinds.barrel.solver.sine_series import SineSeries
from shellcli.kinds.barrel.solver.waves import Functions, Waves, at_angles, total
from shellcli.kinds.barrel.theories.state import ShellState
from shellcli.numerics.quadrature import gauss
from tests.kinds.barrel_decks import roof

TERMS, BAYS, EDGE = 3, 2, 0.7
NAMES = ("w", "Nx", "Ms")


def random_parts(seed):
    """Waves of each term's own, a few that all terms share, as many as ribs have, and some in a piece of the arc."""
    rng = np.random.default_rng(seed)

    def numbers(*shape):
        return rng.uniform(-3, 3, shape) + 1j * rng.uniform(-3, 3, shape)

    def waves(rates, count, *piece):
        state = ShellState._make(numbers(len(ShellState._fields), TERMS, count))
        return Waves(state, numbers(rates, count), numbers(TERMS, BAYS, count), 0.2, *piece)

    return [waves(TERMS, 2), waves(1, 2), waves(1, 12), waves(TERMS, 2, -0.1, 0.4)]


def plain_sum(parts, phi):
    values = np.zeros((TERMS, len(NAMES), BAYS, len(phi)))
    for part in parts:
        for wave in range(part.rate.shape[1]):
            shape = np.exp(part.rate[:, wave, None] * (phi - part.origin)) * ((part.low <= phi) & (phi < part.high))
            for row, name in enumerate(NAMES):
                amplitude = getattr(part.state, name)[:, wave, None] * part.size[:, :, wave]
                values[:, row] += (amplitude[:, :, None] * shape[:, None]).real
    return values


@pytest.mark.parametrize("seed", range(3))
def test_waves_are_summed_as_one_by_one(seed):
    parts, phi = random_parts(seed), np.array([-EDGE, -0.1, 0.25, 0.4, EDGE])
    assert total(parts, NAMES, lambda part: part.at(phi)) == pytest.approx(plain_sum(parts, phi))
    assert at_angles(parts, NAMES, phi, slice(1, 2)) == pytest.approx(plain_sum(parts, phi)[:, :, 1:])


def test_integrals_of_waves_are_those_by_quadrature():
    parts, tests = random_parts(0), Functions(np.array([1, -1j, 1]), np.array([2j, 1 + 1j, 0]))
    phi, weights = np.hstack([gauss(20, *piece) for piece in ((-EDGE, -0.1), (-0.1, 0.4), (0.4, EDGE))])
    plain = plain_sum(parts, phi) * weights @ tests.at(phi).real
    assert total(parts, NAMES, lambda part: part.against(tests, EDGE)) == pytest.approx(plain)


@pytest.mark.parametrize("odd", [False, True])
def test_sines_by_powers_and_from_memory_are_the_sines(odd):
    harmonics, x = Harmonics(500, span=24.0, odd=odd, plain=True), np.array([0.0, 7.3, 12.0, 7.3, 24.0])
    for some in (x, x[:2], x[::-1], x):
        kx = np.outer(some, harmonics.k)
        assert harmonics.along(some)[:, 0] == pytest.approx(np.array([np.sin(kx), np.cos(kx)]), abs=1e-11)


def solved(**options):
    deck, _ = load(Source.of(roof(bays=2, valley_beam={"width": 0.4, "depth": 1.0})))
    built = from_deck.roof_of(deck)
    series = SineSeries(built, Harmonics(128, span=built.span, odd=True, **options), theory="exact")
    return series.field(loading_of(deck, built, "dead"))


def test_interpolated_terms_sum_as_those_solved_one_by_one():
    x, phi = np.array([0.0, 0.4, 5.0, 12.0]), np.radians([-40, -35, 10, 40])
    quick, plain = solved(uniform=True), solved()
    assert len(quick.line_terms) < len(plain.line_terms) / 3
    found, expected = quick.shell(x, phi)[0], plain.shell(x, phi)[0]
    assert (np.abs(found - expected).max(axis=(1, 2, 3)) <= 1e-5 * np.abs(expected).max(axis=(1, 2, 3))).all()


def test_small_grids_and_small_chunks_give_the_whole_grid_s_values(monkeypatch):
    answer, x, phi = solved(uniform=True), np.array([0.4, 5.0, 12.0]), np.radians([-35, 10, 10, 40])
    whole, lines = answer.shell(x, phi), answer.lines(x)
    monkeypatch.setattr(field, "CHUNK", 1)
    assert answer.shell(x, phi) == pytest.approx(whole, abs=1e-9)
    assert answer.lines(x) == pytest.approx(lines, abs=1e-9)
    bays, at_x, at_phi = np.array([1, 0, 1]), np.array([[0, 1], [2, 1], [1, 2]]), np.array([[3, 0], [1, 2], [0, 1]])
    expected = whole[:, :, bays[:, None, None], at_x[:, :, None], at_phi[:, None]]
    assert answer.shell_near(bays, x[at_x], phi[at_phi]) == pytest.approx(expected, abs=1e-9)
