"""What `diff` found over all its decks, and how that is printed."""

import sys

from shellcli.batch.diff import Difference
from shellcli.batch.outcome import Outcome
from shellcli.cli import console
from shellcli.render import json, render
from shellcli.render.blocks import Block, Grid, Paragraph, each_once, figure
from shellcli.render.junit import Verdict, junit

SHOWN = 50
OF_PEAK = "A change is set against the largest value of its like in the case."


class Findings:
    def __init__(self, update: bool) -> None:
        self.update = update
        self.worst: list[tuple[str, Difference]] = []
        self.count = 0
        self.verdicts: list[Verdict] = []
        self.remarks: list[str] = []
        self.caveats: set[str] = set()
        self.unwritten = 0

    def add(self, deck: str, outcome: Outcome) -> None:
        if outcome.error:
            self.verdicts.append(Verdict(deck, "error", outcome.error))
            self.remarks.append(f"{deck} could not be compared: {outcome.error.splitlines()[0]}")
            return
        worst, count, added, replacement, caveats = outcome.value
        self.caveats |= set(caveats)
        self._note(deck, worst, count)
        if added:
            listed = ", ".join(added[:5]) + (", ..." if len(added) > 5 else "")
            self.remarks.append(f"{deck} has {len(added)} new results, which the baseline lacks: {listed}")
        if replacement:
            self.remarks.append(f"{deck}: baseline written")

    def add_unwritten(self, name: str, cause: str) -> None:
        """A baseline that `--update` should have written or removed."""
        self.unwritten += 1
        self.verdicts.append(Verdict(name, "error", cause))
        self.remarks.append(f"{name}: {cause}")

    def add_orphan(self, file: str, *, removed: bool) -> None:
        self._note(file, [Difference("baseline", "orphaned", "its deck is gone")], 1)
        if removed:
            self.remarks.append(f"{file}: orphaned baseline removed")

    def _note(self, deck: str, worst: list[Difference], count: int) -> None:
        self.count += count
        if not count or self.update:
            self.verdicts.append(Verdict(deck))
        else:
            lines = [f"{d.path}: {figure(d.old, 6)} -> {figure(d.new, 6)} {d.unit}".rstrip() for d in worst[:5]]
            self.verdicts.append(Verdict(deck, "failure", "\n".join([*lines, f"{count} in all"])))
        self.worst += [(deck, d) for d in worst if not (self.update and d.path == "baseline")]
        if worst:
            self.worst = sorted(self.worst, key=lambda found: -found[1].badness())[:SHOWN]

    def junit(self) -> bytes:
        return junit("shellcli.diff", self.verdicts)

    def show(self, format: str, decks: int) -> None:
        failed = [verdict.name for verdict in self.verdicts if verdict.fault == "failure"]
        if format == "json":
            worst = [{"deck": deck, **difference._asdict()} for deck, difference in self.worst]
            tree = {"decks": decks, "failed": failed, "count": self.count, "worst": worst, "remarks": self.remarks}
            console.show(json.laid_out(tree), format)
            return
        blocks: list[Block] = []
        if self.worst:
            rows = [
                [deck, d.path + f" ({d.column})" * bool(d.column), *d[1:4], d.percent_of_peak] for deck, d in self.worst
            ]
            note = f"The worst {SHOWN} of {self.count}." if self.count > SHOWN == len(rows) else ""
            header = ["deck", "path", "old", "new", "unit", "% of peak"]
            blocks.append(
                Grid("Differences, worst first", header, rows, note=each_once([OF_PEAK, note, *sorted(self.caveats)]))
            )
        blocks += map(Paragraph, [*self.remarks, self._closing(len(failed), decks)])
        console.show(render(blocks, format, 6, colour=console.wants_colour(sys.stdout)))

    def _closing(self, failed: int, decks: int) -> str:
        if failed:
            return f"Differences: {self.count}, in {failed} of {len(self.verdicts)}. If meant, run with --update."
        uncompared = sum(verdict.fault == "error" for verdict in self.verdicts) - self.unwritten
        faults = [f"Not compared: {uncompared} of {decks}."] * bool(uncompared)
        faults += [f"Baselines not written or not removed: {self.unwritten}."] * bool(self.unwritten)
        all_well = f"{'Up to date' if self.update else 'No differences'}: {decks} deck{'s' * (decks != 1)}."
        return " ".join(faults) or all_well
