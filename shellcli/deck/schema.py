"""JSON Schema of decks, for completion in editors and for the key tables of the docs."""

from collections.abc import Sequence
from typing import Any

from pydantic.json_schema import GenerateJsonSchema

from shellcli import dispatch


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


def kind_schema(kind: str, prefix: str = "") -> dict[str, Any]:
    model = dispatch.module(kind, "deck").Deck
    schema = model.model_json_schema(ref_template=f"#/$defs/{prefix}{{model}}", schema_generator=_Generator)
    schema["properties"]["kind"]["const"] = kind
    return schema | {"title": f"shellcli {kind} deck"}


def json_schema(kinds: Sequence[str]) -> dict[str, Any]:
    head = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    if len(kinds) == 1:
        return head | kind_schema(kinds[0])
    definitions: dict[str, Any] = {}
    for kind in kinds:
        schema = kind_schema(kind, f"{kind}.")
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
