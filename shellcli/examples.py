"""The decks that ship with the package."""

from pathlib import Path

from shellcli.errors import DeckError, choices


def folder() -> Path:
    """They lie inside an installed package, and beside it in a checkout."""
    package = Path(__file__).parent
    return package / "decks" if (package / "decks").is_dir() else package.parent / "decks"


def examples() -> dict[str, Path]:
    """The commented examples by name; the validation decks are left out."""
    return {path.stem: path for path in sorted(folder().glob("*/*.yaml")) if path.parent.name != "validation"}


def example(name: str) -> Path:
    decks = examples()
    if (path := decks.get(str(name).lower().removesuffix(".yaml"))) is None:
        raise DeckError(f"no example is called {name!r}; {choices(name, decks, most=100)}")
    return path
