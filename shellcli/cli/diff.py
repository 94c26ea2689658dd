"""`shellcli diff`."""

from pathlib import Path

import click

from shellcli.cli import console, options


@click.command()
@options.paths
@click.option("--baseline", "folder", type=options.FOLDER, required=True, metavar="DIR", help="The stored results.")
@click.option("--update", is_flag=True, help="Write the baselines that differ, and remove orphaned ones.")
@click.option(
    "--rtol", type=options.tolerance, default=1e-4, show_default=True, metavar="X", help="Relative tolerance."
)
@click.option(
    "--atol", type=options.tolerance, default=0.0, metavar="X", help="Absolute tolerance, in any result's unit."
)
@click.option("--junit", type=options.FILE, metavar="FILE", help="Also write JUnit XML, a test case for each deck.")
@options.formats("text", "markdown", "json")
@options.jobs
@options.scheduler
def diff(
    paths: tuple[str, ...],
    folder: Path,
    update: bool,
    rtol: float,
    atol: float,
    junit: Path | None,
    format: str,
    jobs: int | None,
    scheduler: str | None,
) -> int:
    """Compare results with stored baselines."""
    import os

    from shellcli.batch import baseline, find
    from shellcli.batch.diff import Diff, Pair
    from shellcli.batch.files import write_whole
    from shellcli.batch.pool import DIFFERENT, Outcome
    from shellcli.cli.batch import Batch
    from shellcli.cli.findings import Findings

    batch = Batch(paths, jobs, scheduler)
    baselines = list(baseline.stored_in(folder))
    root = baseline.mirror_root(paths, baselines)
    find.require_separate(batch.entries, root, folder, ".json")
    find.require_unread([junit], batch.entries)
    wanted = {os.path.normpath(find.mirrored(entry, root, folder, ".json")) for entry in batch.entries}
    if other := baseline.borrowed(baselines, root, wanted):
        console.warn([f"{other.file} was stored for another deck, {os.path.relpath(other.origin)}"])
    orphans = list(baseline.orphans(paths, baselines, root, wanted))
    findings = Findings(update)

    def pair(entry: find.Entry) -> Pair:
        file = find.mirrored(entry, root, folder, ".json")
        try:
            stored = file.read_bytes() if file.exists() else None
        except OSError as error:
            entry, stored = entry._replace(fault=f"{file}: cannot read the baseline: {error.strerror}"), None
        return Pair(entry, stored, str(file), find.relative(entry, root))

    def take(entry: find.Entry, outcome: Outcome) -> None:
        if outcome.value and outcome.value.replacement:
            write_whole(find.mirrored(entry, root, folder, ".json"), outcome.value.replacement)
        findings.add(entry.name, outcome)

    batch.run(Diff(rtol, atol, update, Path(os.path.relpath(root, folder)).as_posix()), take, pair)
    # A folder that is empty or cannot be read may be a slip of the path: its baselines are reported, never removed.
    may_remove = update and not any(entry.fault for entry in batch.entries)
    for orphan in orphans:
        if removed := may_remove and not os.path.exists(orphan.origin):
            os.remove(orphan.file)
        findings.add_orphan(orphan.file, removed=removed)
    status = max(batch.close(), DIFFERENT if findings.count and not update else 0)
    findings.show(format, len(batch.entries))
    if junit:
        write_whole(junit, findings.junit())
    return status
