# The words that the rules are written in.
#
# A rule names what it reads and writes. Its `params` hold all else that its results depend on, so
# that Snakemake reruns it when one changes: config values, hashes of raw files, and a hash of its
# step's code. An input that is a record stands for every file that the record lists.

import json
from functools import cache
from pathlib import PurePosixPath

from snakemake.io import strip_wildcard_constraints

from wabah.config.project import DEFAULT_CONFIG, READING_KEYS
from wabah.errors import WabahError
from wabah.files.naming import folder_name
from wabah.files.workspace import ProjectPaths
from wabah.provenance.code import code_of
from wabah.runner.build import CONFIG_VARIABLE, LAUNCHED, Build, is_step
from wabah.runner.internals import Internals
from wabah.runner.workers import Workers
from wabah.tables.formats import TABLES


def refuse(error):
    """Snakemake would show any other exception with its traceback."""
    build.refusal = error
    sys.exit(f"wabah: error: {error}")


is_plain_snakemake = LAUNCHED.get() is None
build = LAUNCHED.get() or Build(Workers(ProjectPaths(Path())))
try:
    build.open(Internals(workflow), Path(os.environ.get(CONFIG_VARIABLE, DEFAULT_CONFIG)))
except WabahError as error:
    refuse(error)
project = build.project
language = project.config.language
config.update(project.config.model_dump(mode="json"))
SINGLE_REGIONS = {folder_name(name) for name in project.config.regions}
WANTED, DOCUMENTS = [], []
# Nearly all jobs wait until the tables are read. No table waits for a region's figures, so they
# fill the cores while the tables are joined and typeset.
FIRST, LAST = 1, -1


wildcard_constraints:
    **dict.fromkeys(["region", *project.keys], "[^/]+"),
    table="|".join(name for name in TABLES if name != "regions"),


# Which regions there are


def index_of(panel):
    return f"results/panels/{panel}/usable.json"


@cache
def listed_in(index, modified):
    return json.loads(Path(index).read_bytes()) or []


@cache
def await_tables():
    """Until every table is read this raises, and Snakemake then plans the asking job again."""
    unread = [panel for panel in project.keys["panel"] if not os.path.exists(index_of(panel))]
    # Snakemake does not miss an input of a checkpoint whose own output is there.
    build.force(f"panels/{panel}/ingest.provenance.json" for panel in unread)
    checkpoints.region_table.get(table="regions")


def usable_regions(panel):
    """A dry run goes by the last reading, and takes an unread single region to be usable."""
    index = index_of(panel)
    if build.workflow.is_main_process and build.workflow.executes:
        await_tables()
    elif not os.path.exists(index):
        if panel in SINGLE_REGIONS:
            return [{"folder": panel}]
        await_tables()
    return listed_in(index, os.stat(index).st_mtime_ns)


def regions_of(panel):
    return [region["folder"] for region in usable_regions(panel)]


@cache
def panel_of(region):
    if region in SINGLE_REGIONS:
        return region
    for panel in project.keys["panel"]:
        if panel not in SINGLE_REGIONS and region in regions_of(panel):
            return panel
    refuse(project.no_such_result(region))


def config_key(wildcards):
    subject = dict(wildcards.items())
    try:
        return project.key_of(
            {"panel": panel_of(subject["region"])} if "region" in subject else subject
        )
    except WabahError as error:
        refuse(error)


def entry_of(wildcards):
    return project.entries[config_key(wildcards)]


# Subjects: the wildcards of each job that the config asks for


def once():
    return [{}]


def each(wildcard):
    """Each panel, model, study or entry of another section."""
    return lambda: [{wildcard: folder} for folder in project.keys[wildcard]]


def each_usable_panel():
    return [subject for subject in each("panel")() if regions_of(subject["panel"])]


def each_region():
    return [{"region": region} for panel in project.keys["panel"] for region in regions_of(panel)]


def each_fit():
    return [one | {"model": model} for one in each_region() for model in entry_of(one).models]


def each_table():
    return [{"table": name} for name in TABLES]


def drawn(subjects, fewest_models=0):
    """Those of them whose figures are wanted."""

    def is_drawn(entry):
        return getattr(entry, "figures", True) and len(entry.models) >= fewest_models

    return lambda: [subject for subject in subjects() if is_drawn(entry_of(subject))]


def build_for(subjects, *wanted_rules):
    """Makes the rules' jobs part of the whole build."""
    WANTED.extend((subjects, wanted) for wanted in wanted_rules)


# Inputs


def raw(kind):
    """The job's raw files of a kind: cases, model, models, study or map."""

    def files(wildcards):
        sources = project.sources(config_key(wildcards), dict(wildcards.items()), [kind])
        # Their hashes in `params` also track the rest: a shipped model, whose path moves with the
        # installation, and a file that is missing or has braces in its path.
        paths = [project.paths.relative(one.path) for one in sources.values() if not one.is_shipped]
        return [str(path) for path in paths if path.is_file() and "{" not in str(path)]

    return files


def region_file(wildcards):
    """The region's name, population and period. Asking waits until its panel is read."""
    panel_of(wildcards.region)
    return f"results/regions/{wildcards.region}/region.json"


def of_its_panel(name):
    return lambda wildcards: f"results/panels/{panel_of(wildcards.region)}/{name}"


def of_its_regions(name):
    return lambda wildcards: [
        f"results/regions/{region}/{name}" for region in regions_of(wildcards.panel)
    ]


def of_its_models(name):
    return lambda wildcards: [
        f"results/regions/{wildcards.region}/{model}/{name}" for model in entry_of(wildcards).models
    ]


def of_its_fit(*names):
    """For a scenario or the like that starts from a fit. MODEL stands for the model's folder."""

    def files(wildcards):
        section, _, name = config_key(wildcards).partition(".")
        options = getattr(project.config, section)[name]
        if options.region is None:
            return []
        panel = folder_name(options.panel or options.region)
        index, folders = index_of(panel), regions_of(panel)
        if options.panel:
            listed = usable_regions(panel)
            folders = [one["folder"] for one in listed if one["name"] == options.region]
        inner = [name.replace("MODEL", options.model) for name in names]
        return [index, *(f"results/regions/{one}/{name}" for one in folders for name in inner)]

    return files


def forced_without(record):
    """No file. For a job that finishes a folder, which Snakemake takes as done once it is there."""

    def nothing(wildcards):
        if not os.path.exists(f"results/{(name := record.format(**wildcards))}"):
            build.force([name])
        return []

    return nothing


def earlier_indices(wildcards):
    """A panel's regions avoid the names of those before it."""
    panels = [panel for panel in project.keys["panel"] if panel not in SINGLE_REGIONS]
    before = panels[: panels.index(wildcards.panel)] if wildcards.panel in panels else []
    return [index_of(panel) for panel in before]


def outputs_named(name, among=WANTED):
    return [
        pattern.format(**subject)
        for subjects, wanted in among
        for pattern in (strip_wildcard_constraints(str(path)) for path in wanted.output)
        if PurePosixPath(pattern).match(name)
        for subject in subjects()
    ]


def parts(wildcards):
    return outputs_named(f"{wildcards.table}.csv")


def records(wildcards):
    """Of every job of the build but the documents that show them."""
    return outputs_named("*.provenance.json")


def independent_of_tables(wildcards):
    """The analyses of a new project, which keep the cores busy while its tables are read."""
    if build.workflow.stops_early or not build.workflow.is_local:
        return []
    analyses = [(subjects, wanted) for subjects, wanted in WANTED if wanted is rules.analyze]
    return [path for path in outputs_named("*.json", analyses) if not os.path.exists(path)]


def everything(wildcards):
    # Snakemake does not look inside an output.
    build.force(build.unsound)
    custom = [item for item in build.workflow.rules if not is_step(item)]
    own = [str(path) for item in custom if not item.has_wildcards() for path in item.output]
    if build.workflow.stops_early:
        build.workflow.plan_until(each_region)
    return [*records(wildcards), *DOCUMENTS, *own]


# Params


def runs(step, settings=(), sources=(), shares_folder=False):
    """The params of a rule that runs wabah/steps/STEP.py.

    `settings` are config keys, and `sources` are kinds of raw files. A table's name counts beside
    its hash, as it may state the year. With `shares_folder`, the step may write any file beside its
    record, in a folder that a later job declares.
    """

    def values(wildcards):
        return project.settings(config_key(wildcards), dict(wildcards.items()), settings)

    def hashes(wildcards):
        found = project.sources(config_key(wildcards), dict(wildcards.items()), sources)
        return {role: [one.path.name, project.checksum(one.path)] for role, one in found.items()}

    code = code_of(step, language if "language" in settings else None)
    return {"settings": values, "sources": hashes, "code": code, "shares_folder": shares_folder}


def run_step(wildcards, input, output, params, log):
    build.run(config_key(wildcards), wildcards, input, output, params, log)
