"""A file's bytes as text, however an editor or a spreadsheet saved it."""

import codecs
import re
from pathlib import Path
from typing import BinaryIO

from shellcli.errors import DeckError, Problem

MAX_BYTES = 16 * 2**20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SPACES = re.compile("[\u00a0\u2000-\u200a\u202f\u3000]")
_INVISIBLE = re.compile("[\ufeff\u200b\u2060]")


def read_limited(file: Path | BinaryIO, name: str) -> bytes:
    """The bytes of a file or stream, refused without reading on if they pass the size limit."""
    try:
        if isinstance(file, Path):
            with file.open("rb") as stream:
                size = file.stat().st_size
                data = stream.read(min(size or MAX_BYTES, MAX_BYTES) + 1)
        else:
            data = file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise DeckError([Problem((), f"cannot read the file: {reason}", file=name)]) from None
    if len(data) > MAX_BYTES:
        raise DeckError([Problem((), f"the file is larger than the limit of {MAX_BYTES >> 20} MB", file=name)])
    return data


def decode(data: bytes, name: str) -> tuple[str, list[str]]:
    """The text, with plain spaces and line ends, and a warning if its encoding had to be assumed."""
    warnings = []
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    if encoding is None and 4 * data[:200].count(0) > len(data[:200]):
        encoding = "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            message = f"the file is not text, or is damaged: byte {error.start} is not valid {encoding}"
            raise DeckError([Problem((), message, file=name)]) from None
        page, script = _code_page(data)
        text = data.decode(f"cp{page}", errors="replace")
        warnings.append(
            f"{Path(name).name} is not UTF-8; Windows-{page} (cp{page}, {script}) was assumed. "
            "If names look wrong, save it as UTF-8"
        )
    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    return (text if text.isascii() else _INVISIBLE.sub("", _SPACES.sub(" ", text))), warnings


def _code_page(data: bytes) -> tuple[int, str]:
    """Accented Latin letters stand among plain ones; Cyrillic letters stand among each other."""
    sample = data[:1_000_000]
    letters = len(re.findall(rb"[\xc0-\xff]", sample))
    among_latin = len(re.findall(rb"(?<=[A-Za-z])[\xc0-\xff]|[\xc0-\xff](?=[A-Za-z])", sample))
    lone_signs = len(re.findall(rb"(?<![\xc0-\xff])[\xd7\xd8\xf7\xf8](?![\xc0-\xffA-Za-z])", sample))  # × and Ø
    return (1251, "Cyrillic") if 2 * (among_latin + lone_signs) < letters else (1252, "Western")
