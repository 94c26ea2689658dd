"""From a deck to the numbers of a folded plate and its probes."""

from shellcli.kinds._prism.model.from_deck import members_of, on_sheet, on_span
from shellcli.kinds._prism.model.roof import Across, Part, Posts, Roof, Spot
from shellcli.kinds.folded_plate.deck import Deck, keys


def roof_of(deck: Deck) -> Roof:
    """y and z are the deck's."""
    shapes = zip(deck.arcs, deck.thicknesses, deck.parts, strict=True)
    parts = tuple(
        Part(arc, thickness or 0.0, _posts(deck, part.posts) if part.posts else None) for arc, thickness, part in shapes
    )
    return Roof(**members_of(deck), parts=parts, across=Across("along", 0.0, 1.0))


def spots_of(deck: Deck, roof: Roof) -> dict[str, Spot]:
    return {name: _spot(deck, roof, probe) for name, probe in deck.probes.items()}


def _spot(deck: Deck, roof: Roof, probe: keys.Probe) -> Spot:
    x, bay = on_span(roof, probe.x), probe.bay or 1
    if not probe.part:
        return Spot(x, line=deck.index_of(deck.line_of(probe)))
    if deck.parts[probe.part - 1].posts:
        return Spot(x, posts=(bay - 1) * len(deck.parts) + probe.part - 1)
    return Spot(x, on_sheet(roof, 0.5 if probe.along is None else probe.along), deck.sheet_of(bay, probe.part))


def _posts(deck: Deck, posts: keys.Posts) -> Posts:
    material = deck.material
    weight, alpha = posts.unit_weight or material.unit_weight, material.alpha if posts.alpha is None else posts.alpha
    return Posts((posts.E or material.E) * posts.area, posts.spacing, (weight or 0.0) * posts.area, alpha or 0.0)
