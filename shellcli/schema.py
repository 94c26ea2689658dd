"""JSON Schema of decks, for completion in editors and for the key tables of the docs."""

from collections.abc import Sequence
from typing import Any

from pydantic.json_schema import GenerateJsonSchema

from shellcli import dispatch
from shellcli.deck.keywords import OTHER_NAMES


class _Generator(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def generate_inner(self, schema: Any) -> dict[str, Any]:
        """A bound on a validated whole number reaches here under pydantic's name for it."""
        found = super().generate_inner(schema)
        for ours, standard in (("le", "maximum"), ("ge", "minimum")):
            if ours in found:
                found[standard] = found.pop(ours)
        return found

    def tagged_union_schema(self, schema: Any) -> dict[str, Any]:
        return {"anyOf": super().tagged_union_schema(schema)["oneOf"]}


def _in_any_spelling(node: Any) -> Any:
    """The schema with a pattern beside each list of keywords. Editors offer the list, and accept both."""
    if isinstance(node, list):
        return [_in_any_spelling(item) for item in node]
    if not isinstance(node, dict):
        return node
    words = [*node.get("enum", [node["const"]] if "const" in node else []), *node.get(OTHER_NAMES, [])]
    if not words:
        return {key: _in_any_spelling(value) for key, value in node.items()}
    listed = {key: node[key] for key in ("type", "enum", "const") if key in node}
    notes = {key: value for key, value in node.items() if key not in (*listed, OTHER_NAMES)}
    return notes | {"anyOf": [listed, {"type": "string", "pattern": _pattern(words, kind=words[0] in dispatch.KINDS)}]}


def _pattern(words: Sequence[str], *, kind: bool) -> str:
    """Matches the words in any letter case, for which JSON Schema has no flag."""
    either = "|".join(dict.fromkeys(word.lower() for word in words))
    either = "".join(f"[{sign.upper()}{sign}]" if sign.isalpha() else sign for sign in either)
    return f"^({either.replace('-', '[-_]') if kind else either})$"


def _kind_schema(kind: str, prefix: str = "") -> dict[str, Any]:
    model = dispatch.module(kind, "deck").Deck
    schema = model.model_json_schema(ref_template=f"#/$defs/{prefix}{{model}}", schema_generator=_Generator)
    schema["properties"]["kind"]["const"] = kind
    return schema | {"title": f"shellcli {kind} deck"}


def json_schema(kinds: Sequence[str]) -> dict[str, Any]:
    return _in_any_spelling(_schema(kinds))


def _schema(kinds: Sequence[str]) -> dict[str, Any]:
    head = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    if len(kinds) == 1:
        return head | _kind_schema(kinds[0])
    definitions: dict[str, Any] = {}
    for kind in kinds:
        schema = _kind_schema(kind, f"{kind}.")
        definitions |= {f"{kind}.{name}": part for name, part in schema.pop("$defs").items()} | {kind: schema}
    return head | {
        "title": "shellcli deck",
        "type": "object",
        "required": ["kind"],
        "properties": {"kind": {"enum": list(kinds)}},
        "allOf": [
            {"if": {"properties": {"kind": {"const": kind}}, "required": ["kind"]}, "then": {"$ref": f"#/$defs/{kind}"}}
            for kind in kinds
        ],
        "$defs": definitions,
    }
