"""JSON, on one line or laid out with a table row to a line."""

import json
import math
from typing import Any

_encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode


def line(tree: Any) -> str:
    return _encode(tree) + "\n"


def laid_out(tree: Any) -> str:
    return _lay_out(tree, "") + "\n"


def in_ascii(text: str) -> str:
    """The same JSON, for a stream that is not UTF-8."""
    return text.translate({ord(c): json.dumps(c)[1:-1] for c in set(text) if not c.isascii()})


def _lay_out(node: Any, indent: str) -> str:
    if type(node) is float and math.isfinite(node):
        return repr(node)
    inner = indent + "  "
    if isinstance(node, dict) and node:
        items = (f"{inner}{_encode(key)}: {_lay_out(value, inner)}" for key, value in node.items())
        return "{\n" + ",\n".join(items) + f"\n{indent}}}"
    if isinstance(node, list) and node and isinstance(node[0], dict | list | str):
        if isinstance(node[0], list) and '"' not in (rows := _encode(node)):  # rows of numbers alone, all at once
            return f"[\n{inner}" + rows[1:-1].replace("], [", f"],\n{inner}[") + f"\n{indent}]"
        return "[\n" + ",\n".join(inner + _encode(item) for item in node) + f"\n{indent}]"
    return _encode(node)
