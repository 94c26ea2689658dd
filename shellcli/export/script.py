"""Standalone scripts for an independent program: a readable template, with the deck's structure as its data."""

import ast
import pprint
import textwrap
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from importlib.resources import files
from typing import TYPE_CHECKING, Any, NamedTuple

from shellcli import __version__
from shellcli.errors import LostStability, NoSolution

if TYPE_CHECKING:
    from shellcli.deck.base import BaseDeck

_SLOT = "MODEL: dict[str, Any] = {}"
_OURS, _COMMON = "shellcli.", "shellcli.export.opensees_common"


class Export(NamedTuple):
    """What a kind's `opensees.export(deck, mesh)` returns."""

    template: str  # the dotted name of a module that holds the line `MODEL: dict[str, Any] = {}`
    model: Mapping[str, Any]  # plain Python data to put there; `head` is added to it
    limits: Sequence[str]  # what the script cannot express, or does differently


class Unstable(NamedTuple):
    """The cases that a script must not answer: past a snap it could find a stable state that is out of reach."""

    left_out: list[str]  # those that only serve in combinations
    refusals: list[str]  # why each of the others has no answer
    limits: list[str]  # both, for `Export.limits`

    @classmethod
    def among(cls, names: Iterable[str], solve: Callable[[str], object], *, optional: Container[str]) -> "Unstable":
        """A case that `solve` fails on for any other cause is left for the script to try."""
        found = cls([], [], [])
        for name in names:
            try:
                solve(name)
            except LostStability as failure:
                if name in optional:
                    found.left_out.append(name)
                    found.limits.append(f"{failure}. It only serves in combinations, so the script leaves it out.")
                else:
                    found.refusals.append(str(failure))
                    found.limits.append(f"{failure}. The script stops with this message.")
            except NoSolution:
                continue
        return found


def script(deck: "BaseDeck", export: Export) -> str:
    """The script's text. Whatever came from the deck stands in it only as a Python literal."""
    template = _standing_alone(_source(export.template))
    head = {"format": 1, "kind": deck.kind, "title": deck.title, "units": deck.system._asdict()}
    lines = [f"# Written by shellcli {__version__}. It needs only OpenSeesPy, and prints its results as JSON."]
    asked = [key for key in ("buckling", "vibration") if getattr(deck, key, None)]
    limits = [*export.limits, *(f"It solves the load cases only, and leaves out `{key}`." for key in asked)]
    if limits:
        lines.append("# Where it differs from the deck:")
    for limit in limits:
        lines += textwrap.wrap(" ".join(limit.split()), 116, initial_indent="# - ", subsequent_indent="#   ")
    entries = (
        f"    {key!r}: " + pprint.pformat(value, width=108, compact=True, sort_dicts=False).replace("\n", "\n        ")
        for key, value in {"head": head, **export.model}.items()
    )
    return "\n".join(lines) + "\n" + template.replace(_SLOT, _SLOT[:-1] + "\n" + ",\n".join(entries) + ",\n}", 1)


def _source(module: str) -> str:
    package, _, name = module.rpartition(".")
    return files(package).joinpath(f"{name}.py").read_text("utf-8")


def _standing_alone(template: str) -> str:
    """The template with the shared functions and the parts that it needs written out after its model."""
    common, parts = _source(_COMMON), _parts(template).values()
    imports = [node for source in (template, *parts) for node in _imports(source)]
    wanted = {name.name for node in imports if _module(node) == _COMMON for name in node.names}
    functions = {node.name: node for node in ast.parse(common).body if isinstance(node, ast.FunctionDef)}
    wanted |= {node.id for name in wanted for node in ast.walk(functions[name]) if isinstance(node, ast.Name)}
    shared = [ast.get_source_segment(common, node) or "" for name, node in functions.items() if name in wanted]

    statements = {ast.unparse(node) for node in [*imports, *_imports(common)] if not _module(node).startswith(_OURS)}
    lines, own = template.splitlines(), _imports(template)
    lines[own[0].lineno - 1 : own[-1].end_lineno] = sorted(statements, key=lambda line: (line[0] == "f", line))
    return "\n".join(lines).replace(_SLOT, "\n\n\n".join([_SLOT, *shared, *map(_body, parts)]), 1) + "\n"


def _parts(source: str) -> dict[str, str]:
    """The text of our other modules that a template imports from, by name, each after those that it needs itself."""
    parts: dict[str, str] = {}
    for module in map(_module, _imports(source)):
        if module.startswith(_OURS) and module != _COMMON:
            parts |= _parts(text := _source(module)) | {module: text}
    return parts


def _body(part: str) -> str:
    """All that follows its imports, with its docstring as a heading."""
    heading = textwrap.indent(ast.get_docstring(ast.parse(part)) or "", "# ")
    return heading + "\n" + "\n".join(part.splitlines()[_imports(part)[-1].end_lineno :])


def _module(node: ast.Import | ast.ImportFrom) -> str:
    return getattr(node, "module", None) or ""


def _imports(source: str) -> list[ast.Import | ast.ImportFrom]:
    return [node for node in ast.parse(source).body if isinstance(node, ast.Import | ast.ImportFrom)]
