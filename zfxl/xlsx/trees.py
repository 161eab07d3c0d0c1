"""XML, through lxml. A browser has no lxml and only reads workbooks, for which the standard library is enough.

The code that reads a workbook uses only what the two have in common, and the functions here.
"""

import sys
from collections.abc import Iterable

__all__ = ["KEEPS_COMMENTS", "Element", "children", "etree", "grandchildren_with", "parse", "strip_attribute"]

KEEPS_COMMENTS = sys.platform != "emscripten"

if sys.platform == "emscripten":
    from xml.etree import ElementTree as etree

    Element = etree.Element

    class _WithoutEntities(etree.TreeBuilder):
        def doctype(self, *_: str) -> None:
            raise SyntaxError("a workbook has no document type")

    def parse(data: bytes) -> Element:
        try:
            return etree.fromstring(data, etree.XMLParser(target=_WithoutEntities()))
        except (LookupError, ValueError) as error:
            raise SyntaxError("unknown encoding") from error

    def children(parent: Element, tag: str) -> Iterable[Element]:
        return parent.findall(tag)

    def grandchildren_with(parent: Element, tag: str) -> list[Element]:
        return [each for child in parent for each in child if each.find(tag) is not None]

    def strip_attribute(parent: Element, name: str) -> None:
        for child in parent:
            child.attrib.pop(name, None)

else:
    from lxml import etree

    Element = etree._Element
    _PARSER = etree.XMLParser(resolve_entities=False, no_network=True)

    def parse(data: bytes) -> Element:
        """Raises `SyntaxError`."""
        return etree.fromstring(data, _PARSER)

    def children(parent: Element, tag: str) -> Iterable[Element]:
        return parent.iterchildren(tag)

    def grandchildren_with(parent: Element, tag: str) -> list[Element]:
        """Those that have such a child."""
        return [each for found in parent.iter(tag) if (each := found.getparent()) is not None]

    def strip_attribute(parent: Element, name: str) -> None:
        """From its children."""
        etree.strip_attributes(parent, name)
