"""A report as a tree of elements, and names that would be code if they were not escaped."""

from functools import cache
from html.parser import HTMLParser
from xml.etree.ElementTree import TreeBuilder

MARKUP = '</template><img src=x onerror="alert(1)"> \\bad{$%&_#}'
FORMULA = "=1+1"
NOTE = "</script><script>alert(2)</script> <!--picture 0--> {{ 7*7 }} {gap}"

_VOID = {"meta", "link", "img", "br", "input"}


class _Parser(HTMLParser):
    def __init__(self):
        super().__init__()
        self.tree = TreeBuilder()

    def handle_starttag(self, tag, attrs):
        self.tree.start(tag, dict(attrs))
        if tag in _VOID:
            self.tree.end(tag)

    def handle_endtag(self, tag):
        assert self.tree.end(tag).tag == tag

    def handle_startendtag(self, tag, attrs):
        self.tree.start(tag, dict(attrs))
        self.tree.end(tag)

    def handle_data(self, data):
        self.tree.data(data)


@cache
def report_of(project):
    """Tests share it, so it must not be changed."""
    return tree_of((project / "results/report.html").read_text("utf-8"))


def tree_of(page):
    parser = _Parser()
    parser.feed(page.strip())
    return parser.tree.close()


def words(element):
    return " ".join("".join(element.itertext()).split())


def by_id(page, name):
    return next((element for element in page.iter() if element.get("id") == name), None)


def squares(names, west=100):
    """A GeoJSON map with a square for each name, from west to east."""
    features = []
    for place, name in enumerate(names):
        ring = [[west + place + x, y] for x, y in [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]]
        ring = [[x - 360 if 180 < x < 360 else x, y] for x, y in ring]
        properties = {"kind": "district", "code": 1400 + place, "name": name}
        geometry = {"type": "Polygon", "coordinates": [ring]}
        features.append({"type": "Feature", "properties": properties, "geometry": geometry})
    return {"type": "FeatureCollection", "features": features}
