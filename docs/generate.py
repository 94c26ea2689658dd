"""Write docs/keys.md from `shellcli schema`, and docs/validation.md from `shellcli verify`.

With --check, write nothing, and fail if either page is out of date.
"""

import json
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from shellcli.dispatch import KINDS

DOCS = Path(__file__).parent
SHARED = ("format", "kind", "title", "units", "expect")
KEYS = """# Every key

Written by `python docs/generate.py` from `shellcli schema`. [decks.md](decks.md) says how values are written. A key
with no default is required; *optional* means that it may be left out. `[]` stands for an item of a list, and `NAME` for
a name of your own.
"""
VALIDATION = """# Validation

Written by `python docs/generate.py` from `shellcli verify decks`, which prints every value beside its source. A deck's
`expect` lines hold their own tolerances. "Largest difference" is over the values that are not zero. It includes what a
theory itself costs where the source solves another one, as a finite-element model of a shallow hypar does, and the
rounding of a paper's tables. Only the first three of a deck's sources are named here.

The tests add closed forms, runs of OpenSeesPy and CalculiX, and seeded checks of equilibrium, symmetry, reciprocity
and units.
"""


def shellcli(*arguments: str) -> str:
    line = [sys.executable, "-m", "shellcli", *arguments]
    return subprocess.run(line, cwd=DOCS.parent, capture_output=True, encoding="utf-8", check=True).stdout


def row(*cells: object) -> str:
    return "| " + " | ".join(" ".join(str(cell).replace("|", "\\|").split()) for cell in cells) + " |"


def _is_listed(option: dict[str, Any]) -> bool:
    """An empty value and the other spellings of keywords are left out of the tables."""
    return option.get("type") != "null" and "pattern" not in option


class Keys:
    """The rows of one kind's table. A mapping that occurs again refers to its first place."""

    def __init__(self, definitions: dict[str, Any]) -> None:
        self.definitions, self.seen = definitions, dict[str, str]()

    def rows(self, model: dict[str, Any], prefix: str = "") -> Iterator[str]:
        for key, field in model["properties"].items():
            below: list[str] = []
            value = self.value(field, prefix + key, below)
            default = "" if key in model.get("required", ()) else field.get("default")
            if default != "" or key not in model.get("required", ()):
                default = "*optional*" if default in (None, "", [], {}) else f"`{json.dumps(default).strip(chr(34))}`"
            yield from (row(f"`{prefix}{key}`", value, default, field.get("description", "")), *below)

    def value(self, field: dict[str, Any], path: str, below: list[str]) -> str:
        if "$ref" in field:
            return self.mapping(field["$ref"].rpartition("/")[2], path, below)
        if "x-quantity" in field:
            return field["x-quantity"]
        if words := field.get("enum", [field["const"]] if "const" in field else []):
            return ", ".join(f"`{word}`" for word in words)
        if options := field.get("anyOf", field.get("oneOf")):
            values = dict.fromkeys(self.value(one, path, below) for one in options if _is_listed(one))
            return " or ".join(one for one in values if not (one == "number" and "text" in values))
        if "prefixItems" in field:
            return "[" + "; ".join(self.value(item, f"{path}[]", below) for item in field["prefixItems"]) + "]"
        if field.get("type") == "array":
            return "list of " + self.value(field["items"], f"{path}[]", below)
        if isinstance(item := field.get("additionalProperties"), dict):
            return "by name: " + self.value(item, f"{path}.NAME", below)
        if field.get("type") == "integer":
            return f"whole number, at most {field['maximum']}" if "maximum" in field else "whole number"
        return {"string": "text", "boolean": "`true`, `false`"}.get(field.get("type", ""), field.get("type", "any"))

    def mapping(self, name: str, path: str, below: list[str]) -> str:
        model = dict(self.definitions[name])
        if name in self.seen:
            return f"as `{self.seen[name]}`"
        self.seen[name] = path
        if sort := model["properties"].get("type"):
            types = self.value(sort, path, below).replace("`", "")
            model["properties"] = {key: field for key, field in model["properties"].items() if key != "type"}
            below += [row(f"**`type: {types}`**", "", "", model.get("description", "")), *self.rows(model, "- ")]
            return "loads"
        below += self.rows(model, f"{path}.")
        return "keys"


def keys_page() -> str:
    definitions, lines = json.loads(shellcli("schema"))["$defs"], [KEYS]
    for heading, kind in (("All kinds", next(iter(KINDS))), *zip(KINDS, KINDS, strict=True)):
        model = definitions[kind]
        fields = {key: field for key, field in model["properties"].items() if (key in SHARED) == (heading != kind)}
        if heading != kind:
            fields["kind"] = {"enum": list(KINDS), "description": fields["kind"]["description"]}
        lines += [f"## {heading}\n", row("key", "value", "default", "meaning"), row(*["---"] * 4)]
        lines += [*Keys(definitions).rows(model | {"properties": fields}), ""]
    return "\n".join(lines)


def validation_page() -> str:
    decks = [json.loads(line) for line in shellcli("verify", "decks", "--format", "json").splitlines()]
    lines = [VALIDATION]
    for kind in KINDS:
        lines += [f"## {kind}\n", row("deck", "values that hold", "largest difference", "sources"), row(*["---"] * 4)]
        for deck in decks:
            path, checks = Path(deck["deck"]), deck["checks"]
            if checks and path.parent.name == kind:
                worst = max((abs(check["percent"] or 0) for check in checks), default=0)
                sources = list(dict.fromkeys(re.split("[;:]", check["source"])[0] for check in checks))
                listed = "; ".join(sources[:3])
                held = f"{sum(check['holds'] for check in checks)} of {len(checks)}"
                lines.append(row(f"[{path.stem}](../{path.as_posix()})", held, f"{worst:.2f} %", listed))
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    for name, text in (("keys.md", keys_page()), ("validation.md", validation_page())):
        if "--check" not in sys.argv:
            (DOCS / name).write_text(text, "utf-8")
        elif (DOCS / name).read_text("utf-8") != text:
            sys.exit(f"docs/{name} is out of date: run `python docs/generate.py`")
