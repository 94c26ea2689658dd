"""Step 4: the probes. Displacements are interpolated between nodes, and forces between the centres of elements."""

from typing import Any

import openseespy.opensees as ops

from shellcli.export.opensees_common import between, member_forces, middles, shell_forces, weighted
from shellcli.kinds._prism.output.opensees_parts.grid import cells_beside, nearest
from shellcli.kinds._prism.output.opensees_parts.loads import free_in_beam, free_in_post, free_in_rib, free_in_shell
from shellcli.kinds._prism.output.opensees_parts.structure import Structure


def probe_results(roof: Structure, probe: dict[str, Any], strains: dict[str, float]) -> dict[str, float]:
    read = {"shell": on_shell, "beam": on_beam, "rib": on_rib, "posts": on_posts}[probe["on"]]
    return read(roof, probe, strains)


def on_shell(roof: Structure, probe: dict[str, Any], strains: dict[str, float]) -> dict[str, float]:
    piece, x, across = roof.pieces[probe["piece"]], probe["x"], probe["across"]
    rows, columns = between(roof.x, x), between(piece.across, across)
    ux, uy, uz, *_ = weighted((ops.nodeDisp(piece.nodes[i][j]), a * b) for i, a in rows for j, b in columns)
    rows, columns = cells_along(roof, x), cells_beside(piece.across, [0, len(piece.across) - 1], across)
    Nx, Ns, Nxs, Mx, Ms, Mxs = weighted((shell_forces(piece.shells[i][j]), a * b) for i, a in rows for j, b in columns)
    N, M = free_in_shell(roof.model, piece, strains)
    moves = {"ux": ux - mean_slide(roof, probe["piece"]), "uy": uy, "uz": uz}
    return moves | {"Nx": Nx - N, "Ns": Ns - N, "Nxs": Nxs, "Mx": Mx + M, "Ms": Ms + M, "Mxs": Mxs}


def on_beam(roof: Structure, probe: dict[str, Any], strains: dict[str, float]) -> dict[str, float]:
    number, x = probe["line"], probe["x"]
    line, beam = roof.model["lines"][number], roof.beams[number]
    ux, uy, uz, twist, *_ = weighted((ops.nodeDisp(roof.centroids[number][i]), a) for i, a in between(roof.x, x))
    N, _, Vz, T, My, Mz = weighted((member_forces(one), a) for i, a in cells_along(roof, x) for one in beam[i])
    free_N, free_M = free_in_beam(line, strains)
    N, Mv, area = N - free_N, free_M - My, line["width"] * line["depth"]
    bending = 6 * Mv / (area * line["depth"])
    moves = {"ux": ux - mean_slide(roof, number), "uy": uy, "uz": uz, "twist": twist}
    forces = {"N": N, "Mv": Mv, "Mh": -Mz, "Vv": -Vz, "T": T}
    return moves | forces | {"stress_top": N / area - bending, "stress_bottom": N / area + bending}


def on_rib(roof: Structure, probe: dict[str, Any], strains: dict[str, float]) -> dict[str, float]:
    piece = roof.pieces[probe["piece"]]
    cells = between(middles(piece.across), probe["across"])
    N, *_, M = weighted((member_forces(piece.ribs[probe["rib"]][j]), share) for j, share in cells)
    return {"N": N - free_in_rib(roof.model, strains), "M": M}


def on_posts(roof: Structure, probe: dict[str, Any], strains: dict[str, float]) -> dict[str, float]:
    """The force in one post."""
    piece = roof.pieces[probe["piece"]]
    rows = between(roof.x, probe["x"])
    smeared = sum(ops.basicForce(piece.bars[row])[0] / roof.lengths[row] * share for row, share in rows)
    return {"N": smeared * piece.part["posts"]["spacing"] - free_in_post(piece, strains)}


def cells_along(roof: Structure, x: float) -> list[tuple[int, float]]:
    """Forces jump or kink at a diaphragm, a column and a tendon's corner."""
    model = roof.model
    places = [column["x"] for column in model["columns"]] + [at for tendon in model["tendons"] for at in tendon["x"]]
    return cells_beside(roof.x, sorted({*roof.diaphragm_rows, *(nearest(roof.x, at) for at in places)}), x)


def mean_slide(roof: Structure, line: int) -> float:
    """The mean ux of the stretch of the section that a line belongs to, if that is free to slide."""
    for group in roof.slides:
        if line in group:
            nodes = zip(roof.centroids[group[0]], roof.lengths, strict=True)
            return sum(ops.nodeDisp(node, 1) * length for node, length in nodes) / roof.x[-1]
    return 0.0
