"""`shellcli diff`."""

from pathlib import Path

import click

from shellcli.cli import options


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
    from shellcli.batch.diff import Diff
    from shellcli.batch.files import write_whole
    from shellcli.batch.find import require_unread
    from shellcli.batch.outcome import DIFFERENT, WRONG
    from shellcli.cli.baselines import Baselines
    from shellcli.cli.batch import Batch
    from shellcli.cli.findings import Findings

    batch, findings = Batch(paths, jobs, scheduler), Findings(update)
    require_unread([junit], batch.entries)
    baselines = Baselines(paths, batch.entries, folder, findings)
    batch.run(Diff(rtol, atol, update), baselines.take, baselines.pair)
    baselines.settle_orphans()
    status = max(batch.close(), WRONG * bool(findings.unwritten), DIFFERENT * bool(findings.count and not update))
    findings.show(format, len(batch.entries))
    if junit:
        write_whole(junit, findings.junit())
    return status
