"""Typesets LaTeX as MathML, which browsers draw with no script and no download."""

import html
from xml.etree.ElementTree import tostring

from latex2mathml.converter import convert_to_element
from markupsafe import Markup


def mathml(latex: str) -> Markup:
    math = convert_to_element(latex, display="block")
    del math.attrib["xmlns"]
    for element in math.iter():
        # The converter spells signs as entities. Its own writer would let markup through too.
        element.text = element.text and html.unescape(element.text)
    return Markup(tostring(math, encoding="unicode", short_empty_elements=False))
