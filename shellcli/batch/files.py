"""Writing a file whole or not at all."""

import os
from contextlib import suppress
from pathlib import Path

from shellcli.errors import DeckError


def write_whole(path: Path, content: str | bytes) -> None:
    """Write beside the target and then rename, so that Ctrl-C or a full disk leaves the old file as it was."""
    data = content.encode("utf-8", "backslashreplace") if isinstance(content, str) else content
    draft = path.parent / f".shellcli-{os.getpid()}.tmp"
    try:
        if path.exists() and not path.is_file():  # a device or a pipe must not be renamed over
            path.write_bytes(data)
            return
        path.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(data)
        os.replace(draft, path)
    except OSError as error:
        raise DeckError(f"cannot write {path}: {error.strerror or error}") from None
    finally:
        with suppress(OSError):
            draft.unlink()
