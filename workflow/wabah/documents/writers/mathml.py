"""Typesets LaTeX as MathML, which browsers draw with no script and no download."""

import html
from functools import lru_cache
from xml.etree.ElementTree import Element, SubElement, tostring

from latex2mathml.converter import convert_to_element


@lru_cache(maxsize=4096)
def mathml(latex: str, display: str = "block") -> str:
    return tostring(mathml_tree(latex, display), encoding="unicode", short_empty_elements=False)


@lru_cache(maxsize=1024)
def mathml_tree(latex: str, display: str = "block") -> Element:
    """The cache shares it, so it must not be changed."""
    math = convert_to_element(latex, display=display)
    del math.attrib["xmlns"]
    for element in math.iter():
        # The converter spells signs as entities. Its own writer would let markup through too.
        element.text = element.text and html.unescape(element.text)
        if element.tag == "mi" and element.text and len(element.text) > 1:
            # It keeps the backslash of a function that it does not know, such as arg.
            element.text = element.text.removeprefix("\\")
        if element.tag == "mrow" and len(element) == 1 and element[0].text in (",", "."):
            # LaTeX's {,} is a decimal mark, which takes no space after it.
            element[0].attrib |= {"lspace": "0", "rspace": "0"}
    for element in list(math.iter()):
        if any(child.get("linebreak") for child in element):
            _stack_lines(element)
    return math


def _stack_lines(row: Element) -> None:
    """The converter leaves the marks of LaTeX's `aligned`, which neither browsers nor Word obey."""
    parts, table = list(row), Element("mtable", columnalign="left")
    row[:] = [table]
    line = SubElement(SubElement(table, "mtr"), "mtd")
    for part in parts:
        if part.get("linebreak"):
            line = SubElement(SubElement(table, "mtr"), "mtd")
        elif part.text != "&":
            line.append(part)
    table.set("displaystyle", "true")
