"""JUnit XML: a test for each solver that was asked, and one for each kind of fault."""

from __future__ import annotations

from xml.etree import ElementTree

from pqfuzz.campaign.folder import Record
from pqfuzz.reports import wording
from pqfuzz.reports.summary import Summary


def junit_xml(record: Record, summary: Summary) -> bytes:
    root = ElementTree.Element("testsuites")
    suite = ElementTree.SubElement(root, "testsuite", name="pqfuzz", time=str(summary["seconds"]))
    properties = ElementTree.SubElement(suite, "properties")
    for key in ("seed", "cases", "nontrivial"):
        ElementTree.SubElement(properties, "property", name=key, value=str(summary[key]))

    def test(solver: str, name: str, ending: str = "", message: str = "", text: str = "") -> None:
        element = ElementTree.SubElement(suite, "testcase", classname=f"pqfuzz.{solver}", name=name)
        if ending:
            ElementTree.SubElement(element, ending, message=message).text = text

    for name, failure in sorted(record.failures.items()):
        finding = failure.finding
        text = f"{wording.account(finding)}\n{wording.replay_command(record.failure_path(name))}"
        test(finding.solver, finding.fault.kind, "failure", wording.title(finding), text)
    guilty = {failure.finding.solver for failure in record.failures.values()}
    for solver, row in summary["methods"].items():
        if solver not in guilty:
            ending = "" if row["confirmed"] else "skipped"
            test(solver, "answers", ending, "none of its answers was confirmed")
    if summary["status"] == "inconclusive":
        test("campaign", "compared", "failure", wording.headline(summary))
    suite.set("tests", str(len(suite.findall("testcase"))))
    suite.set("failures", str(len(suite.findall("*/failure"))))
    suite.set("skipped", str(len(suite.findall("*/skipped"))))
    suite.set("errors", "0")
    ElementTree.indent(root)
    document: bytes = ElementTree.tostring(root, "utf-8", xml_declaration=True)
    return document + b"\n"
