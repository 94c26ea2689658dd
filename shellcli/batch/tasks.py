"""What `run`, `check` and `verify` do with one deck. Each may run in another process, so none prints or writes."""

from collections.abc import Sequence
from dataclasses import dataclass

from shellcli import dispatch
from shellcli.answers import expected, glance
from shellcli.batch.find import Entry, Settings
from shellcli.batch.outcome import DIFFERENT, OK, Outcome
from shellcli.errors import DeckError
from shellcli.render import FOR_PROGRAMS, json, render
from shellcli.render.blocks import Block, Heading
from shellcli.render.document import glance as at_a_glance
from shellcli.render.document import records
from shellcli.render.document.printout import Printout
from shellcli.render.document.selection import select
from shellcli.result import Result
from shellcli.units.display import Display

DECK_HEADING = 4  # lines that a deck takes more among others


@dataclass(frozen=True)
class Run:
    format: str
    digits: int | None = None
    cases: Sequence[str] = ()
    tables: Sequence[str] = ()
    settings: Settings = ()
    brief: bool = False
    deck_units: bool = False
    among_others: bool = False  # its output shares a stream with other decks'
    colour: bool = False
    encoding: str = "utf-8"  # of the stream

    def __call__(self, entry: Entry) -> Outcome:
        source = entry.source().with_values(self.settings)
        result = dispatch.solve(source)
        try:
            output = self._output(result, select(result, self.cases, self.tables), entry.name)
        except DeckError as error:
            raise source.error(error.problems) from None
        main = at_a_glance.in_one_line(result, Display(result.units, self.deck_units), self.cases)
        return Outcome(OK, output, tuple(result.warnings), main=main)

    def _output(self, result: Result, chosen: Result, name: str) -> str | bytes:
        shown = Display(result.units, self.deck_units or self.format in FOR_PROGRAMS)
        if self.format == "json":
            tree = glance.as_dict(result, glance.glance(result, self.cases)) if self.brief else chosen.to_dict()
            return json.line({"deck": name, **tree}) if self.among_others else json.laid_out(tree)
        if self.format == "xlsx":
            from shellcli.render.xlsx import workbook

            return workbook(chosen, glance.glance(result, self.cases), shown, digits=self.digits, brief=self.brief)
        blocks = (self._for_programs if self.format == "csv" else self._for_people)(result, chosen, shown)
        if self.among_others:
            blocks.insert(0, Heading(f"Deck: {name}"))
            if self.format == "latex":
                from shellcli.render.latex import body

                return body(blocks, self.digits)
        return self._rendered(blocks) + "\n" * self.among_others

    def _for_programs(self, result: Result, chosen: Result, shown: Display) -> list[Block]:
        if self.brief:
            return at_a_glance.in_cells(result, glance.glance(result, self.cases), shown)
        return (
            [grid for _, grid in records.merged_tables(chosen, shown)] if self.tables else records.case_by_case(chosen)
        )

    def _for_people(self, result: Result, chosen: Result, shown: Display) -> list[Block]:
        printout = Printout(chosen, shown)
        if self.tables and not self.brief:
            return printout.tables()
        seen = glance.glance(result, self.cases)
        if self.tables:
            return [*printout.tables(), *at_a_glance.whole(result, seen, shown)]
        return at_a_glance.on_one_screen(result, seen, shown, self._fits) if self.brief else printout.whole(seen)

    def _fits(self, blocks: list[Block]) -> bool:
        lines = self._rendered(blocks).count("\n") + DECK_HEADING * self.among_others
        return self.format == "latex" or lines <= at_a_glance.SCREEN

    def _rendered(self, blocks: list[Block]) -> str:
        if self.format == "text" and not self.encoding.lower().startswith("utf"):
            from shellcli.render.fallback import spelt_out

            blocks = [spelt_out(block, self.encoding) for block in blocks]
        return render(blocks, self.format, self.digits, colour=self.colour)


@dataclass(frozen=True)
class Check:
    explain: bool = False
    settings: Settings = ()

    def __call__(self, entry: Entry) -> Outcome:
        deck, warnings = dispatch.load(entry.source().with_values(self.settings))
        return Outcome(OK, deck.understood() if self.explain else "", tuple(warnings))


@dataclass(frozen=True)
class Verify:
    deck_units: bool = False

    def __call__(self, entry: Entry) -> Outcome:
        source = entry.source()
        result = dispatch.solve(source)
        try:
            checks = expected.verify(result)
        except DeckError as error:
            raise source.error(error.problems) from None
        shown = Display(result.units, self.deck_units)
        status = OK if all(check.holds for check in checks) else DIFFERENT
        return Outcome(status, (checks, shown), tuple(result.warnings), main=at_a_glance.in_one_line(result, shown))
