"""The key `combine`, which makes the combinations of EN 1990 from the categories of the load cases."""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from typing import Annotated, Literal

from pydantic import Field

from shellcli.concrete.combinations import PSI, STATES, Factors, PartialFactors, combinations
from shellcli.deck.base import MAX_CASES, WHOLE_LOADS, Load, LoadedDeck, Problems
from shellcli.deck.fields import Measure, Name, Share
from shellcli.deck.keywords import Keyword
from shellcli.deck.model import Model
from shellcli.errors import Problem, choices, listed
from shellcli.units import NUMBER

Category = Annotated[Literal["permanent", "prestress", "snow", "wind", "storage", "roof"], Keyword]
Raising = Annotated[float, Measure(NUMBER, ge=1, le=3)]
Lowering = Annotated[float, Measure(NUMBER, gt=0, le=1)]
_CODE = PartialFactors()


class Psi(Model):
    snow: tuple[Share, Share, Share] = Field(PSI["snow"], description="The default is for sites below 1000 m.")
    wind: tuple[Share, Share, Share] = Field(PSI["wind"], description="Pressure or suction.")
    storage: tuple[Share, Share, Share] = Field(PSI["storage"], description="Goods, plant, or a tank's contents.")
    roof: tuple[Share, Share, Share] = Field(PSI["roof"], description="Upkeep; never with snow or wind.")


class Combine(Model):
    categories: dict[Name, Category] = Field(
        min_length=1, description="By load case. Cases of one variable category are alternatives."
    )
    psi: Psi = Field(default_factory=Psi, description="ψ₀, ψ₁ and ψ₂ of each variable category.")
    gamma_G: Raising = Field(_CODE.gamma_G, description="On all the permanent cases together.")
    gamma_G_inf: Annotated[float, Measure(NUMBER, gt=0, le=3)] = Field(
        _CODE.gamma_G_inf, description="The same, where they help."
    )
    gamma_Q: Raising = Field(_CODE.gamma_Q, description="On variable cases.")
    gamma_P: Annotated[float, Measure(NUMBER, gt=0, le=3)] = Field(_CODE.gamma_P, description="On prestress.")
    r_inf: Lowering = Field(_CODE.r_inf, description="The lower factor on prestress in service.")
    r_sup: Raising = Field(_CODE.r_sup, description="The upper one.")

    def of_state(self, state: str) -> dict[str, Factors]:
        """By name. It stops once there are too many."""
        factors = PartialFactors(*(getattr(self, name) for name in PartialFactors._fields))
        found = islice(combinations(state, self.categories, factors, dict(self.psi)), MAX_CASES + 1)
        return {f"{state}-{number}": one for number, one in enumerate(found, 1)}


class CombiningDeck(LoadedDeck[Load]):
    combine: Combine | None = Field(None, description="Makes the combinations of EN 1990, as ultimate-1 and so on.")

    @cached_property
    def generated(self) -> dict[str, dict[str, Factors]]:
        """By limit state, and then by name."""
        if not self.combine or self._too_many_choices():
            return {}
        return {state: self.combine.of_state(state) for state in STATES}

    def made_combinations(self) -> dict[str, Factors]:
        return {name: factors for of_state in self.generated.values() for name, factors in of_state.items()}

    def drawn_cases(self, pictured: str) -> list[str]:
        """Of the many generated combinations, only the one that governs has diagrams."""
        made = self.made_combinations()
        return [name for name in self.factors() if name == pictured or name not in made]

    def acting_together(self) -> dict[str, Factors]:
        """Of the generated combinations that hold the same whole loads, one speaks for all."""
        whole = {key[1] for key, load in self.each_load() if getattr(load, "type", "") in WHOLE_LOADS}
        first = {frozenset(whole & set(one)): name for name, one in reversed(self.made_combinations().items())}
        return {f"combination {name}": self.combined[name] for name in (*self.combinations, *first.values())}

    def _too_many_choices(self) -> bool:
        counts = Counter[str](self.combine.categories.values() if self.combine else ())
        snow, wind, storage, roof = (counts[category] for category in PSI)
        return ((snow + 1) * (wind + 1) + roof) * (storage + 1) > MAX_CASES

    def check_categories(self) -> Problems:
        for case, category in self.combine.categories.items() if self.combine else ():
            key = ("combine", "categories", case)
            if case not in self.loads:
                fault = "a combination takes no category" if case in self.combinations else "no load case has this name"
                yield Problem(key, f"{fault}; {choices(case, self.loads)}")
            elif prestress := [load for load in self.loads[case] if getattr(load, "type", "") == "prestress"]:
                if any(getattr(load, "stage", None) == "transfer" for load in prestress):
                    yield Problem(key, "a case at transfer takes no category; combine it by hand, in combinations")
                elif category != "prestress" or len(prestress) < len(self.loads[case]):
                    yield Problem(key, "prestress has factors of its own; give it a case alone, of category prestress")

    def check_generated(self) -> Problems:
        made = self.made_combinations()
        if self._too_many_choices() or len(made) + len(self.combinations) > MAX_CASES:
            yield Problem(("combine",), f"this makes more than {MAX_CASES} combinations; give fewer cases a category")
        for key, names in (("loads", self.loads), ("combinations", self.combinations)):
            yield from (
                Problem((key, name), "combine makes a combination of this name") for name in names if name in made
            )

    def caution_categories(self) -> Iterator[str]:
        if self.combine and "permanent" not in self.combine.categories.values():
            yield "no case in combine.categories is permanent, so the combinations leave out the structure's own weight"
        if self.combine and (
            left_out := [one for one in self.uncombined_cases() if one not in self.combine.categories]
        ):
            yield f"combine leaves out the load cases that have no category: {listed(left_out)}"
