"""Writing a file whole or not at all, and never against its owner's wishes."""

import errno
import os
import shutil
from contextlib import suppress
from pathlib import Path

from shellcli.errors import DeckError


def write_whole(path: Path, content: str | bytes) -> None:
    """Write beside the target and then rename, so that Ctrl-C or a full disk leaves the old file as it was.

    A link is written through, and a file keeps its permissions.
    """
    data = content.encode("utf-8", "backslashreplace") if isinstance(content, str) else content
    try:
        if path.exists() and not path.is_file():  # a device or a pipe must not be renamed over
            path.write_bytes(data)
        else:
            _require_unprotected(path)
            _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        raise DeckError(f"cannot write {path}: {error.strerror or error}") from None


def remove(path: Path) -> None:
    try:
        _require_unprotected(path)
        path.unlink()
    except OSError as error:
        raise DeckError(f"cannot remove {path}: {error.strerror or error}") from None


def is_protected(path: Path) -> bool:
    """Renaming and removing ask only the folder's leave, and the superuser needs none: so the file itself is asked."""
    return path.exists() and not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK))


def _require_unprotected(path: Path) -> None:
    if is_protected(path):
        raise PermissionError(errno.EACCES, "it is write-protected, and is left as it is")


def _replace(file: Path, data: bytes) -> None:
    if file.is_symlink():
        raise OSError(errno.ELOOP, "its link leads in a circle")
    draft = file.parent / f".shellcli-{os.getpid()}.tmp"
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(data)
        if file.exists() and file.stat().st_nlink > 1:  # renaming would leave its other names with the old content
            file.write_bytes(data)
            return
        with suppress(OSError):  # a new file, or a disk that has no permissions
            shutil.copymode(file, draft)
        os.replace(draft, file)
    finally:
        with suppress(OSError):
            draft.unlink()
