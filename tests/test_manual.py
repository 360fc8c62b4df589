"""The manual keeps up with the code, and its links lead somewhere."""

import re
import runpy
import shlex
from copy import deepcopy
from urllib.parse import unquote

import pytest
import yaml

from wabah.commands.cli import command_parser
from wabah.config.project import Config
from wabah.files.shipped import ROOT

PAGES = sorted([*ROOT.glob("README.md"), *ROOT.glob("docs/**/*.md")]) + [
    ROOT / folder / "README.md" for folder in ("config", "results", "resources/cases")
]
FENCED = re.compile(r"^```(\w*)\n(.*?)^```", re.DOTALL | re.MULTILINE)
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda p: p.relative_to(ROOT).as_posix())


@pytest.fixture(scope="module")
def reference():
    return runpy.run_path(str(ROOT / "docs/tools/reference.py"))


def prose(page):
    return FENCED.sub("", page.read_text("utf-8"))


def blocks(page, language):
    return [text for kind, text in FENCED.findall(page.read_text("utf-8")) if kind == language]


def links(page):
    """The file and the anchor of each link within the repository."""
    for target in re.findall(r"\]\((?!https?:)([^)\s]+)\)", prose(page)):
        path, _, anchor = unquote(target).partition("#")
        yield (page.parent / path).resolve() if path else page, anchor


def anchors(page):
    """As GitHub makes them."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_the_reference_is_up_to_date(reference):
    pages = reference["pages"]()
    stale = [path.name for path, text in pages.items() if path.read_text("utf-8") != text]
    assert stale == [], "Run python docs/tools/reference.py"


@pytest.mark.parametrize(
    "place",
    [
        ("keys", "backtest", "keys", "horizon"),
        ("keys", "flow", "keys", "from"),
        ("keys", "claim", "keys", "printed"),
        ("tables", "forecasts", "columns", "lower50"),
        ("tables", "sweep"),
        ("checks", "spike"),
        ("limits", "RUNS"),
        ("api", "FitResult", "fields", "analysis"),
    ],
    ids=".".join,
)
def test_a_missing_or_surplus_description_is_refused(reference, place, monkeypatch):
    described = deepcopy(reference["DESCRIPTIONS"])
    monkeypatch.setitem(reference["pages"].__globals__, "DESCRIPTIONS", described)
    for key in place[:-1]:
        described = described[key]
    described["surplus"] = described[place[-1]]
    with pytest.raises(reference["MismatchError"], match=r"remove \['surplus'\]"):
        reference["pages"]()
    del described["surplus"], described[place[-1]]
    with pytest.raises(reference["MismatchError"], match=rf"describe \['{place[-1]}'\]"):
        reference["pages"]()


def test_a_flag_without_help_is_refused(reference):
    with pytest.raises(reference["MismatchError"], match="--new"):
        reference["flag_row"](command_parser("run").add_argument("--new"))


@each_page
def test_every_link_and_anchor_resolves(page):
    broken = [
        f"{path}#{anchor}"
        for path, anchor in links(page)
        if not path.exists() or (anchor and anchor not in anchors(path))
    ]
    assert broken == []


def test_the_readme_lists_every_page_and_every_picture_is_shown():
    assert {*ROOT.glob("docs/**/*.md")} <= {path for path, _ in links(ROOT / "README.md")}
    assert {*ROOT.glob("docs/**/*.png")} <= {path for page in PAGES for path, _ in links(page)}


def test_the_source_names_only_pages_that_exist():
    patterns = ("workflow/**/*.py", "workflow/**/*.po", "workflow/rules/*", "profiles/*/*.yaml")
    files = [ROOT / "Snakefile", *(file for pattern in patterns for file in ROOT.glob(pattern))]
    missing = [
        f"{file.name}: {name}"
        for file in files
        for name in re.findall(r"docs/[\w/-]+\.md", file.read_text("utf-8"))
        if not (ROOT / name).exists()
    ]
    assert missing == []


def test_every_printed_command_has_valid_flags():
    lines = {line for page in PAGES for text in blocks(page, "sh") for line in text.splitlines()}
    printed = [shlex.split(line.split(" > ")[0]) for line in lines if re.match(r"wabah \w", line)]
    assert len(printed) > 20
    for _, command, *words in printed:
        _, unknown = command_parser(command).parse_known_args(words)
        assert unknown == [] or "--profile" in words, words  # The rest is for Snakemake.


def test_every_printed_config_is_valid():
    printed = [yaml.safe_load(text) for page in PAGES for text in blocks(page, "yaml")]
    configs = [one for one in printed if one.keys() <= Config.model_fields.keys()]
    # A model file has a key `control` too.
    configs = [one for one in configs if "variables" not in one.get("control", {})]
    assert len(configs) > 10
    for config in configs:
        Config.model_validate(config)
