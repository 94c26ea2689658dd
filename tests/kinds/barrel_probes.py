"""Dense probes over a barrel deck, outside the singular zones that docs/barrel.md lists."""

import itertools
import math

import numpy as np

SHELL = {"uz": "uz", "Nx": "Nx", "Ns": "Ns", "Nxs": "Nxs", "Ms": "Ms", "Mx": "Mx"}
BEAM = {"N": "N", "Mv": "Mv", "Mh": "Mh", "Vv": "Vv", "T": "T", "stress_top": "stress", "stress_bottom": "stress"}
ANGLES = 80  # different ones: each costs more than many places along the span
RIB = {"N": "N_rib", "M": "M_rib"}


class Layout:
    """What a deck's only case holds, read from the deck alone."""

    def __init__(self, deck):
        (self.loads,) = deck["loads"].values()
        shell, ribs = deck["shell"], deck.get("ribs", {"count": 0, "width": 0})
        self.deck, self.span, self.edge = deck, shell["span"], shell["half_angle"]
        self.theory, self.endless = deck.get("theory", "exact"), deck.get("bays") == "inner"
        self.bays = 1 if self.endless else deck.get("bays", 1)
        self.ribs = [self.span * n / (ribs["count"] + 1) for n in range(1, ribs["count"] + 1)]
        self.beside_rib = max(ribs["width"] / 2, self.span / (ribs["count"] + 1) / 12)
        self.faces = [x + side * ribs["width"] / 2 for x in self.ribs for side in (-1, 1)]
        self.steps = [x for load in self.loads for x in np.ravel(load.get("x", [])).tolist()]
        self.limits = [angle for load in self.loads for angle in load.get("angle", [])]
        self.beams = [line for line in range(1, self.bays + 2) if self.beam_on(line)]
        self.prestressed = any(load["type"] == "prestress" for load in self.loads)

    def beam_on(self, line):
        return self.deck.get("valley_beam" if self.endless or 1 < line <= self.bays else "edge_beam")

    def same(self, line, other):
        return self.endless or line == other

    def anchored(self, line):
        lines = [one for tendon in self.deck.get("tendons", []) for one in tendon.get("beams", self.beams)]
        return self.theory == "novozhilov" or (self.prestressed and any(self.same(line, one) for one in lines))

    def unspread(self, line):
        beam = self.beam_on(line) or {}
        limp = self.theory == "semi-membrane" or "vertical_bending" in beam.get("ignore", [])
        return [load["x"] for load in self.loads if limp and load["type"] == "point" and self.same(line, load["beam"])]

    def singular(self, probe, name):
        """Whether this result of a probe lies in a documented zone."""
        if "rib" in probe:
            to_end = math.radians(self.edge - abs(probe["angle"])) * self.deck["shell"]["radius"]
            near = to_end < self.deck["ribs"]["depth"] and abs(probe["angle"]) > 7 / 8 * self.edge
            return near and not self.twists(self.line_beside(probe))
        x, to_end = probe["x"], min(probe["x"], self.span - probe["x"]) / self.span
        if self.theory == "novozhilov" and name != "uz" and 0 < to_end < 1 / 20:
            return True
        if "beam" in probe:
            return name in ("Vv", "T") and self.anchored(probe["beam"]) and 0 < to_end < 1 / 80
        to_jump = min(abs(x - at) for at in (0, self.span, *self.steps)) / self.span
        if name == "Ns" and self.theory == "semi-membrane" and to_jump < 1 / 80:
            return True
        line = self.line_beside(probe)
        return (
            name != "uz"
            and abs(probe["angle"]) > 7 / 8 * self.edge
            and (
                (self.anchored(line) and to_end < 1 / 20)
                or any(abs(x - at) < self.beside_rib for at in self.ribs)
                or any(abs(x - at) < self.span / 20 for at in self.unspread(line))
            )
        )

    def line_beside(self, probe):
        return probe["bay"] + (probe["angle"] > 0)

    def twists(self, line):
        """Whether anything keeps a rib's end from turning."""
        beam = self.beam_on(line) or {"ignore": ["torsion"], "support": self.deck.get("edge_support", [])}
        stiff = "torsion" not in beam.get("ignore", []) or "rotation" in beam.get("support", [])
        return stiff or self.endless or 1 < line <= self.bays

    def probes(self, seed, count):
        """Scattered evenly, and crowded at all distances from every load limit, rib and edge."""
        draw = np.random.default_rng(seed)

        def places(low, high, marks, size):
            marks = np.array([low, high, *marks])
            distance = (
                (high - low) * 10 ** draw.uniform(-3.3, -0.7, size) * draw.choice([-1, 0, 1], size, p=[0.4, 0.2, 0.4])
            )
            near = np.clip(draw.choice(marks, size) + distance, low, high)
            return np.where(draw.random(size) < 0.4, draw.uniform(low, high, size), near).tolist()

        def along(size):
            middles = [sum(pair) / 2 for pair in itertools.pairwise(sorted(self.steps))]
            return places(0, self.span, [*self.steps, *middles, *self.ribs, *self.faces], size)

        def across(size):
            middles = [sum(pair) / 2 for pair in itertools.pairwise(sorted(self.limits))]
            return draw.choice(places(-self.edge, self.edge, [*self.limits, *middles], ANGLES), size).tolist()

        def bays(size):
            return draw.integers(1, self.bays + 1, size).tolist()

        on_shell = zip(along(count), across(count), bays(count), strict=True)
        found = [{"x": x, "angle": angle, "bay": bay} for x, angle, bay in on_shell]
        found += [{"x": x, "beam": int(draw.choice(self.beams))} for x in along(count // 4 * bool(self.beams))]
        on_ribs = count // 4 * bool(self.ribs)
        for angle, bay in zip(across(on_ribs), bays(on_ribs), strict=True):
            found.append({"rib": int(draw.integers(len(self.ribs))) + 1, "angle": angle, "bay": bay})
        return found

    def values(self, probes, results):
        """By the summary's name for it, each quantity's values outside the zones."""
        found = {}
        for probe, result in zip(probes, results, strict=True):
            names = RIB if "rib" in probe else BEAM if "beam" in probe else SHELL
            if "beam" in probe:
                beam = self.beam_on(probe["beam"])
                sideways = abs(result["Mh"]) * 6 / (beam["depth"] * beam["width"] ** 2)
                faces = result["stress_top"], result["stress_bottom"]
                result = result | {"most": max(faces) + sideways, "least": min(faces) - sideways}
                names = names | {"most": "stress_corner", "least": "stress_corner"}
            for name, stem in names.items():
                if not self.singular(probe, name):
                    found.setdefault(stem, []).append(result[name])
        return found
