"""What `run`, `check` and `verify` do with one deck. Each may run in another process, so none prints or writes."""

from collections.abc import Sequence
from dataclasses import dataclass

from shellcli import dispatch
from shellcli.batch.find import Entry, Settings
from shellcli.batch.outcome import DIFFERENT, OK, Outcome
from shellcli.errors import DeckError
from shellcli.render import json, render
from shellcli.render.blocks import Heading
from shellcli.result import Result


@dataclass(frozen=True)
class Run:
    format: str
    digits: int | None = None
    cases: Sequence[str] = ()
    tables: Sequence[str] = ()
    settings: Settings = ()
    among_others: bool = False  # its output shares a stream with other decks'
    colour: bool = False
    encoding: str = "utf-8"  # of the stream

    def __call__(self, entry: Entry) -> Outcome:
        from shellcli.render.document import select

        source = entry.source().with_values(self.settings)
        result = dispatch.solve(source)
        try:
            chosen = select(result, self.cases, self.tables)
        except DeckError as error:
            raise source.error(error.problems) from None
        return Outcome(OK, self._text(chosen, entry.name), tuple(result.warnings))

    def _text(self, result: Result, name: str) -> str:
        from shellcli.render.document import document, tables_only

        if self.format == "json":
            tree = result.to_dict()
            return json.line({"deck": name, **tree}) if self.among_others else json.laid_out(tree)
        blocks = tables_only(result, merge=self.format == "csv") if self.tables else document(result)
        if self.among_others:
            blocks.insert(0, Heading(f"Deck: {name}"))
            if self.format == "latex":
                from shellcli.render.latex import body

                return body(blocks, self.digits)
        if self.format == "text" and not self.encoding.lower().startswith("utf"):
            from shellcli.render.fallback import spelt_out

            blocks = [spelt_out(block, self.encoding) for block in blocks]
        return render(blocks, self.format, self.digits, colour=self.colour) + "\n" * self.among_others


@dataclass(frozen=True)
class Check:
    explain: bool = False
    settings: Settings = ()

    def __call__(self, entry: Entry) -> Outcome:
        deck, warnings = dispatch.load(entry.source().with_values(self.settings))
        return Outcome(OK, deck.understood() if self.explain else "", tuple(warnings))


def verify_deck(entry: Entry) -> Outcome:
    from shellcli.batch.verify import verify

    source = entry.source()
    deck, warnings = dispatch.load(source)
    result = dispatch.solve_deck(source, deck, warnings)
    try:
        checks = verify(deck, result)
    except DeckError as error:
        raise source.error(error.problems) from None
    return Outcome(OK if all(check.holds for check in checks) else DIFFERENT, checks, tuple(result.warnings))
