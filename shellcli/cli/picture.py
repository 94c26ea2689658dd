"""The `--plot FILE` option of `compare` and `sweep`."""

from pathlib import Path
from typing import TYPE_CHECKING

from shellcli.errors import DeckError

if TYPE_CHECKING:
    from shellcli.figure import Figure


def require_drawable(file: Path | None) -> None:
    """Refuse before the solving, not after it."""
    if file is not None:
        from shellcli.render.plot import require_matplotlib

        if file.suffix.lower() not in (".png", ".svg"):
            raise DeckError(f"--plot {file}: the file's name must end in .png or .svg")
        require_matplotlib()


def save(figure: "Figure", file: Path) -> None:
    from shellcli.batch.files import write_whole
    from shellcli.render.plot import draw

    if not figure.panels:
        raise DeckError(f"--plot {file}: there are no numbers to draw")
    write_whole(file, draw(figure, file.suffix.lower()[1:]))
