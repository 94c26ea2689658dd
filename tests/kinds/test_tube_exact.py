"""Theory `exact` against closed forms. The decks in decks/validation/tube hold it against CalculiX."""

import itertools
import math

import numpy as np
import pytest
from numpy.polynomial import Polynomial

import shellcli

E, NU = 3e7, 0.2
SUPPORTS = ("clamped", "hinged", "diaphragm", "free")
FAMILIES = (("u", "v", "w"), ("Nx", "Ns", "Nxs"), ("Mx", "Ms", "Mxs"), ("Qx", "Qs"))


def solve(loads, *, L, R, t, ends, places=(), angle=0, **keys):
    along = "x" if keys.get("axis") == "horizontal" else "z"
    deck = {
        "kind": "tube",
        "material": {"E": E, "nu": NU, "unit_weight": 25},
        "shell": {"length": L, "radius": R, "thickness": t},
        "ends": list(ends),
        "loads": {"a": loads},
        "probes": {f"p{k}": {along: float(place), "angle": angle} for k, place in enumerate(places)},
    }
    return shellcli.solve(deck | keys).cases["a"]


def column(case, name):
    return np.array([probe[name] for probe in case.probes.values()])


def lobes(n):
    return [{"type": "wind", "value": 1, "coefficients": [0] * n + [1]}]


def beta(R, t):
    return (3 * (1 - NU**2)) ** 0.25 / math.sqrt(R * t)


def by_roots(n, L, t, ends, x, moduli):
    """A cylinder of unit radius under the inward pressure cos nθ, n ≥ 2, as a sum of eight exponentials.

    It solves the differential equations of equilibrium, where the program minimises the energy.
    """
    Ex, Es, G = moduli
    C = np.linalg.inv([[1 / Ex, -NU / Ex, 0], [-NU / Ex, 1 / Es, 0], [0, 0, 1 / G]])

    def fields(d, u, v, w):
        strains = (d * u, n * v + w, d * v - n * u)
        bends = (-d * d * w, n * (n * w + v), 2 * n * d * w + 1.5 * d * v + n * u / 2)
        Nx, Ns, Nxs = (sum(e * (t * k) for k, e in zip(row, strains, strict=True)) for row in C)
        Mx, Ms, Mxs = (sum(e * (-(t**3) / 12 * k) for k, e in zip(row, bends, strict=True)) for row in C)
        Qx, Qs = d * Mx + n * Mxs, d * Mxs - n * Ms
        found = dict(zip(sum(FAMILIES, ()), (u, v, w, Nx, Ns, Nxs, Mx, Ms, Mxs, Qx, Qs), strict=True))
        balance = [d * Nx + n * Nxs + n * Mxs / 2, d * Nxs - n * Ns - Qs - d * Mxs / 2, Ns + d * Qx + n * Qs]
        return found | {"slope": d * w, "V": Qx + n * Mxs, "S": Nxs - 1.5 * Mxs, "balance": balance}

    def operator(d):
        return [fields(d, *unit)["balance"] for unit in ((1, 0, 0), (0, 1, 0), (0, 0, 1))]

    a, b, c = operator(Polynomial([0, 1]))
    determinant = sum(a[k] * (b[k - 2] * c[k - 1] - b[k - 1] * c[k - 2]) for k in range(3))
    roots = determinant.roots()
    roots -= determinant(roots) / determinant.deriv()(roots)
    modes = [fields(root, *np.cross(*np.transpose(operator(root))[:2])) for root in roots]
    uniform = fields(0.0, *np.linalg.solve(np.transpose(operator(0.0)), [0, 0, -1]))

    def waves(name, at):
        return np.array([m[name] for m in modes]) * np.exp(np.subtract.outer(at, L * (roots.real > 0)) * roots)

    zero = {
        "clamped": ("u", "v", "w", "slope"),
        "hinged": ("u", "v", "w", "Mx"),
        "diaphragm": ("Nx", "v", "w", "Mx"),
        "free": ("Nx", "S", "V", "Mx"),
    }
    conditions = [(name, at) for end, at in zip(ends, (0.0, L), strict=True) for name in zero[end]]
    amounts = np.linalg.solve([waves(*c) for c in conditions], [-uniform[name] for name, _ in conditions])
    return {name: (waves(name, x) @ amounts).real + uniform[name] for name in sum(FAMILIES, ())}


def error_against_roots(n, L, t, ends, moduli=(E, E, E / (2 + 2 * NU))):
    """The worst error of any field, over the peak of its family, at places that crowd into both edge zones."""
    near = np.geomspace(0.05 * math.sqrt(t), L / 2, 14)
    x = np.concatenate([[0], near, L - near, [L]])
    material = dict(zip(("Ex", "Es", "G"), moduli, strict=True)) | {"nu": NU}
    case = solve(lobes(n), L=L, R=1, t=t, ends=ends, places=x, angle=45 / n, material=material)
    true = by_roots(n, L, t, ends, x, moduli)
    errors = [
        np.abs(column(case, name) * math.sqrt(2) - true[name]).max() / max(np.abs(true[k]).max() for k in family)
        for family in FAMILIES
        for name in family
    ]
    return max(errors), case.summary


@pytest.mark.parametrize("ends", list(itertools.product(SUPPORTS, repeat=2)), ids="-".join)
def test_every_pair_of_ends_on_an_orthotropic_cylinder(ends):
    error, summary = error_against_roots(3, 2.5, 0.01, ends, (1.2e7, 2.4e7, 4e6))
    assert error < 2e-5
    assert summary["equilibrium_error"] < 1e-6


@pytest.mark.parametrize("slenderness", [0.3, 5, 50])
@pytest.mark.parametrize("thinness", [20, 200, 2000])
@pytest.mark.parametrize(("n", "ends"), [(2, ("clamped", "free")), (7, ("hinged", "diaphragm"))])
def test_edge_zones_are_resolved_from_stubby_to_long_and_thin(n, ends, thinness, slenderness):
    error, summary = error_against_roots(n, slenderness, 1 / thinness, ends)
    assert error < 2e-5
    assert error < summary["convergence_error"] + 1e-7  # the roots themselves are good to about 1e-7
    assert summary["convergence_error"] < 1e-4


@pytest.mark.parametrize(("thinness", "slenderness"), [(100, 2), (2000, 1), (2000, 50)])
def test_long_tank_of_timoshenko(thinness, slenderness):
    """Timoshenko and Woinowsky-Krieger (1959), the tank of uniform thickness with a clamped base."""
    R, t, H = 10, 10 / thinness, 10 * slenderness
    b = beta(R, t)
    z = np.array([0, 0.3, 1, 2, 4, 8]) / b
    case = solve([{"type": "liquid", "unit_weight": 10}], L=H, R=R, t=t, ends=("clamped", "free"), places=z)

    def hoop(z):
        return 10 * R * (H - z - np.exp(-b * z) * (H * np.cos(b * z) + (H - 1 / b) * np.sin(b * z)))

    unit = 10 * R * H * t / math.sqrt(12 * (1 - NU**2))
    assert column(case, "Ns") == pytest.approx(hoop(z), abs=1e-6 * 10 * R * H)
    assert case.summary["Mx_max"] == pytest.approx(unit * (1 - 1 / (b * H)), rel=1e-6)
    assert case.summary["Qx_peak"] == pytest.approx(-unit * (2 * b - 1 / H), rel=1e-5)
    dense = np.linspace(0, 5 / b, 20001)
    assert case.summary["Ns_max"] == pytest.approx(hoop(dense).max(), rel=1e-5)
    assert case.summary["z_Ns_max"] == pytest.approx(dense[hoop(dense).argmax()], abs=0.02 / b)
    assert case.tables["line-reactions"].rows[0][3] == pytest.approx(case.summary["Qx_peak"])
    assert sum(row[0] < 4 / b for row in case.tables["wall"].rows) >= 2


def test_bending_at_the_liquid_surface_of_a_tall_thin_tank():
    """A kink in the load on an endless beam on an elastic bed gives the moment γ/8β³."""
    case = solve(
        [{"type": "liquid", "unit_weight": 10, "level": 21.3}],
        L=50,
        R=1,
        t=5e-4,
        ends=("hinged", "free"),
        places=[21.3],
    )
    assert case.probes["p0"]["Mx"] == pytest.approx(10 / (8 * beta(1, 5e-4) ** 3), rel=1e-4)


def test_a_long_thin_chimney_is_a_beam():
    """Bending and shear of a tube; the clamp's hold on the Poisson effect is worth a part in a thousand."""
    R, t, L, q = 1, 5e-4, 50, math.pi
    case = solve(lobes(1), L=L, R=R, t=t, ends=("clamped", "free"), places=[L, L / 2], angle=90)
    sway = q * L**4 / (8 * E * math.pi * R**3 * t) + q * L**2 * (1 + NU) / (E * math.pi * R * t)
    assert case.probes["p0"]["ux"] == pytest.approx(-sway, rel=1e-3)
    assert case.probes["p1"]["Nxs"] == pytest.approx(q * L / 2 / (math.pi * R), rel=1e-5)
    assert case.tables["reactions"].rows[0][2:] == pytest.approx([q * L, 0, 0, 0, q * L**2 / 2, 0], rel=1e-7, abs=1e-9)


def test_a_flat_cone_is_an_annular_plate():
    """w = p r⁴/64D + A + B r² + C ln r + F r² ln r, clamped at both rims."""
    t, r = 0.01, np.array([5, 4, 3, 2, 1.0])
    D = E * t**3 / (12 * (1 - NU**2))
    ends = ("clamped", "clamped")
    case = solve([{"type": "pressure", "value": -1}], L=t, R=[500, 100], t=t, ends=ends, places=t * (5 - r) / 4)

    def shapes(r):
        return np.array([r**0, r**2, np.log(r), r**2 * np.log(r), r**4 / 64])

    rims = np.array([5, 1.0])
    conditions = np.hstack([shapes(rims), shapes(rims + 1e-20j).imag * 1e20]).T
    amounts = np.append(np.linalg.solve(conditions[:, :4], -conditions[:, 4]), 1)
    w = 100**4 / D * amounts @ shapes(r)
    # The rise of one thickness stiffens the plate by a few per cent through hoop strain.
    assert column(case, "w") == pytest.approx(w, abs=0.05 * w.max())


def test_half_full_pipe_against_a_double_series():
    """Between diaphragms each sin(mπx/L)·cos nθ stands alone; the load's terms come from a numerical transform."""
    R, t, L, level = 1.0, 0.05, 4.0, 0.3
    loads = [{"type": "liquid", "unit_weight": 10, "level": level}]
    case = solve(loads, L=L, R=R, t=t, ends=["diaphragm"] * 2, places=[2], angle=70, axis="horizontal")
    theta = np.arange(8192) * 2 * np.pi / 8192
    pressure = np.fft.rfft(10 * np.maximum(level - np.cos(theta), 0)).real / 4096
    pressure[0] /= 2
    m, n = np.meshgrid(np.arange(1, 300, 2.0), np.arange(100.0))
    k, zero = m * np.pi / L, 0 * m
    strains = [[-k, zero, zero], [zero, n, zero + 1], [-n, k, zero]]
    bends = [[zero, zero, k**2], [zero, n, n**2], [n / 2, 1.5 * k, 2 * n * k]]
    C = E / (1 - NU**2) * np.array([[1, NU, 0], [NU, 1, 0], [0, 0, (1 - NU) / 2]])
    K = sum(s * np.einsum("iamn,ij,jbmn->mnab", B, C, B) for s, B in ((t, strains), (t**3 / 12, bends)))
    moved = np.linalg.inv(K)[..., 2] * (4 / (np.pi * m) * pressure[:100, None])[..., None]
    wave = np.sin(m * np.pi / 2) * np.cos(n * np.radians(70))
    Ms = -(t**3) / 12 * np.einsum("j,jamn,mna->mn", C[1], bends, moved)
    assert case.probes["p0"]["w"] == pytest.approx((moved[..., 2] * wave).sum(), rel=1e-5)
    assert case.probes["p0"]["Ms"] == pytest.approx((Ms * wave).sum(), rel=1e-3)
    wet = math.pi - math.acos(level) + level * math.sqrt(1 - level**2)
    assert [row[4] for row in case.tables["reactions"].rows] == pytest.approx([10 * wet * L / 2] * 2, rel=1e-7)
