"""JUnit XML, which CI services show as a list of tests."""

from collections.abc import Sequence
from typing import Literal, NamedTuple
from xml.etree import ElementTree

from shellcli.render.blocks import one_line


class Verdict(NamedTuple):
    name: str
    fault: Literal["failure", "error"] | None = None
    details: str = ""


def junit(suite: str, verdicts: Sequence[Verdict]) -> bytes:
    counts = {f"{fault}s": str(sum(v.fault == fault for v in verdicts)) for fault in ("failure", "error")}
    root = ElementTree.Element("testsuites")
    tests = ElementTree.SubElement(root, "testsuite", {"name": suite, "tests": str(len(verdicts)), **counts})
    for verdict in verdicts:
        case = ElementTree.SubElement(tests, "testcase", classname=suite, name=one_line(verdict.name))
        if verdict.fault:
            lines = [one_line(line) for line in verdict.details.splitlines()]
            ElementTree.SubElement(case, verdict.fault, message=lines[0]).text = "\n".join(lines)
    ElementTree.indent(root)
    return ElementTree.tostring(root, "utf-8", xml_declaration=True) + b"\n"
