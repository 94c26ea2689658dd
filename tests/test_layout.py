"""The package stays in small pieces, and the manual's pointers into it stay true. `lint-imports` holds the imports."""

import ast
import re

import pytest

from tests.support import ROOT

PACKAGE = ROOT / "shellcli"
PAGES = [page for page in sorted((ROOT / "docs").glob("*.md")) if "Paths are under" in page.read_text("utf-8")]


def definitions(path):
    nodes = ast.walk(ast.parse(path.read_text("utf-8")))
    return [node for node in nodes if isinstance(node, ast.FunctionDef | ast.ClassDef)]


def test_no_folder_of_a_kind_has_more_than_a_dozen_modules():
    counts = {init.parent: len(list(init.parent.glob("*.py"))) for init in (PACKAGE / "kinds").rglob("__init__.py")}
    assert {folder: count for folder, count in counts.items() if count > 12} == {}


def test_no_function_is_longer_than_fifty_lines():
    functions = ((path, node) for path in PACKAGE.rglob("*.py") for node in definitions(path))
    long = [
        f"{path.name}: {node.name}"
        for path, node in functions
        if isinstance(node, ast.FunctionDef) and node.end_lineno - node.lineno >= 50
    ]
    assert long == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_pointers_from_the_manual_lead_to_the_code(page):
    """In the table that follows "Paths are under", each row's last cell names what its files define."""
    found = re.search(r"Paths are under `(.+?)`.*?\| --- [^\n]*\n(.+?)(?:\n\n|\Z)", page.read_text("utf-8"), re.DOTALL)
    files = []
    for row in found[2].strip().splitlines():
        *_, where, what, _ = row.split("|")
        files = [ROOT / found[1] / name for name in re.findall(r"`(.+?\.py)`", where)] or files  # "the same"
        named = {name for quoted in re.findall(r"`(.+?)`", what) for name in quoted.split(".") if name}
        assert named and named <= {node.name for path in files for node in definitions(path)}, row
