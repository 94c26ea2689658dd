"""A progress bar on standard error, shown only on a terminal."""

import sys
import time
from collections.abc import Iterator
from contextlib import closing
from typing import Any


def tracked(items: Iterator[Any], count: int) -> Iterator[Any]:
    """The items. The bar is drawn while waiting for one and wiped before it is handed on, so output never mixes in."""
    with closing(items):  # type: ignore[type-var]
        if count < 2 or not sys.stderr.isatty():
            yield from items
            return
        from rich.console import Console
        from rich.progress_bar import ProgressBar

        console = Console(stderr=True)
        bar, drawn = "", 0.0
        for done in range(count):
            if time.monotonic() - drawn > 0.1:
                with console.capture() as captured:
                    console.print(ProgressBar(count, done, width=30), end="")
                bar, drawn = captured.get().rstrip("\n"), time.monotonic()
            try:
                sys.stdout.flush()
                print(f"\r{bar} {done}/{count}", end="", file=sys.stderr, flush=True)
                item = next(items)
            finally:
                print("\r" + " " * 50 + "\r", end="", file=sys.stderr, flush=True)
            yield item
