"""A report as a tree of elements, and names that would be code if they were not escaped."""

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

    def handle_data(self, data):
        self.tree.data(data)


def report_of(project):
    parser = _Parser()
    parser.feed((project / "results/report.html").read_text("utf-8").strip())
    return parser.tree.close()


def words(element):
    return " ".join("".join(element.itertext()).split())


def by_id(page, name):
    return next((element for element in page.iter() if element.get("id") == name), None)
