"""Slips of punctuation that YAML reads as something else: `span:24`, `span = 24`, a full-width colon."""

import re
from collections.abc import Iterator, Sequence

from shellcli.errors import Problem, shown

_SLIP = re.compile(r"\s*(?:- +)?(?P<key>[^\W\d][\w-]*)(?P<sign>:(?=[^\s/\\])|\s*[=：]\s*)(?P<value>\S*)")


def advice(text: object) -> str:
    """What to write instead, if the text is a key and its value with the wrong sign between them."""
    if not (slip := _SLIP.match(text) if isinstance(text, str) else None):
        return ""
    fault = {
        ":": "a space is missing after the colon",
        "=": "a key takes a colon and a space, not =",
        "：": "the colon is a full-width one, where a plain colon and a space are needed",
    }[slip["sign"].strip()]
    value = "..." if slip["value"].startswith(("[", "{")) else slip["value"][:40]
    return f"{fault}; write '{slip['key'][:60]}: {value}'"


def slips_up_to(lines: Sequence[str], index: int) -> Iterator[Problem]:
    """The slips on the line at which the parser stopped, and just above: it reads on for a line before it notices."""
    for above in range(index, -1, -1):
        line = lines[above].strip()
        if cure := advice(line):
            yield Problem((), f"{cure}. The line reads {shown(line)}", above + 1)
        elif above < index and line and not line.startswith("#"):
            return
