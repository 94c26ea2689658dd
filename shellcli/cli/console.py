"""Standard output and standard error, whatever they can encode, in colour only on a terminal."""

import os
import sys
from collections.abc import Iterable
from typing import TextIO


def wants_colour(stream: TextIO) -> bool:
    return stream.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def show(text: str, format: str = "text", stream: TextIO | None = None) -> None:
    stream = stream or sys.stdout
    encoding = stream.encoding or "utf-8"
    if not text.isascii():
        from shellcli.render import fallback, json

        if format == "json" and not encoding.lower().startswith("utf"):
            text = json.in_ascii(text)
        text = fallback.encodable(text, encoding)
    stream.write(text)


def error(message: str) -> None:
    _say("error", "bold red", message.splitlines())


def warn(messages: Iterable[str], deck: str = "") -> None:
    _say("warning", "bold yellow", [f"{deck}: {message}" if deck else message for message in messages])


def note(text: str) -> None:
    sys.stdout.flush()
    show(text + "\n", stream=sys.stderr)


def _say(word: str, style: str, lines: list[str]) -> None:
    from shellcli.render.blocks import one_line

    if lines and wants_colour(sys.stderr):
        from shellcli.render.text import coloured

        word = coloured(word, style)
    for line in lines:
        note(f"{word}: {one_line(line)}")
