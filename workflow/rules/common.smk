# The words that the rules are written in.
#
# A rule names what it reads and writes. Its `params` hold all else that its results depend on, so
# that Snakemake reruns it when one changes: config values, hashes of raw files, and a hash of its
# step's code. An input that is a record stands for every file that the record lists.

import json
from functools import cache
from pathlib import PurePosixPath

from snakemake.exceptions import IncompleteCheckpointException
from snakemake.io import strip_wildcard_constraints

from wabah.config.project import READING_KEYS
from wabah.errors import WabahError
from wabah.files.naming import folder_name
from wabah.provenance.code import code_of
from wabah.runner.build import Build, is_step
from wabah.tables.formats import TABLES

build = Build.current or Build()
build.open(workflow)
project = build.project
language = project.config.language
config.update(project.config.model_dump(mode="json"))
SINGLE_REGIONS = {folder_name(name) for name in project.config.regions}
WANTED, DOCUMENTS = [], []
# No table waits for a region's figures, so they fill the cores while the tables are joined and typeset.
LAST = -1


wildcard_constraints:
    **dict.fromkeys(["region", *project.keys], "[^/]+"),
    table="|".join(TABLES),


# Which regions there are


@cache
def listed_in(index, modified):
    return [region["folder"] for region in json.loads(Path(index).read_bytes()) or []]


def regions_of(panel):
    """Those whose table could be used. A single region counts as usable until it is read."""
    index = f"results/panels/{panel}/usable.json"
    if workflow.is_main_process and not workflow.local_exec:
        # A cluster's groups would keep the jobs that a later checkpoint replaces.
        for awaited in project.keys["panel"]:
            checkpoints.ingest.get(panel=awaited)
    try:
        if workflow.is_main_process:
            checkpoints.ingest.get(panel=panel)
        return listed_in(index, os.stat(index).st_mtime_ns)
    except (IncompleteCheckpointException, FileNotFoundError):
        if panel in SINGLE_REGIONS:
            return [panel]
        raise


@cache
def panel_of(region):
    if region in SINGLE_REGIONS:
        return region
    for panel in project.keys["panel"]:
        if panel not in SINGLE_REGIONS and region in regions_of(panel):
            return panel
    sys.exit(f"wabah: error: {project.config_file} asks for no such result: {region}.")


def config_key(wildcards):
    subject = dict(wildcards.items())
    try:
        return project.key_of(
            {"panel": panel_of(subject["region"])} if "region" in subject else subject
        )
    except WabahError as error:
        sys.exit(f"wabah: error: {error}")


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
        paths = [source.path for source in sources.values() if not source.is_shipped]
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
        index, folders = f"results/panels/{panel}/usable.json", regions_of(panel)
        if options.panel:
            listed = json.loads(Path(index).read_bytes()) or []
            folders = [one["folder"] for one in listed if one["name"] == options.region]
        inner = [name.replace("MODEL", options.model) for name in names]
        return [index, *(f"results/regions/{one}/{name}" for one in folders for name in inner)]

    return files


def indices(wildcards):
    """A job that gathers from regions takes these, so that it is planned anew as each is read."""
    return [f"results/panels/{panel}/usable.json" for panel in project.keys["panel"]]


def earlier_indices(wildcards):
    """A panel's regions avoid the names of those before it."""
    panels = [panel for panel in project.keys["panel"] if panel not in SINGLE_REGIONS]
    before = panels[: panels.index(wildcards.panel)] if wildcards.panel in panels else []
    return [f"results/panels/{panel}/usable.json" for panel in before]


def outputs_named(name):
    return [
        pattern.format(**subject)
        for subjects, wanted in WANTED
        for pattern in (strip_wildcard_constraints(str(path)) for path in wanted.output)
        if PurePosixPath(pattern).match(name)
        for subject in subjects()
    ]


def parts(wildcards):
    return outputs_named(f"{wildcards.table}.csv")


def records(wildcards):
    """Of every job of the build but the documents that show them."""
    return outputs_named("*.provenance.json")


def plan_until(dag):
    """Snakemake drops the jobs of --until that follow a checkpoint."""
    dag.targetrules = dag.targetrules | {r for r in workflow.rules if r.name in dag.untilrules}
    # While a panel is unread, each_region raises, and `all` stays to plan its regions' jobs.
    dag.untilrules.add("all")
    each_region()
    dag.untilrules.remove("all")


def everything(wildcards):
    # As with --forcerun: Snakemake does not look inside an output.
    workflow.dag.forcefiles.update(build.unsound)
    custom = [item for item in workflow.rules if not is_step(item)]
    own = [str(path) for item in custom if not item.has_wildcards() for path in item.output]
    if workflow.dag_settings.until and "all" not in workflow.dag_settings.until:
        plan_until(workflow.dag)
    return [*records(wildcards), *DOCUMENTS, *own]


# Params


def settings(*keys):
    """These config values, as they hold for the job's region, model or other subject."""
    return lambda wildcards: project.settings(config_key(wildcards), dict(wildcards.items()), keys)


def hashes(*kinds):
    """Of the job's raw files, since new content under an old time would go unseen.

    A table's name counts too, as it may state the year.
    """

    def of(wildcards):
        sources = project.sources(config_key(wildcards), dict(wildcards.items()), kinds)
        return {
            role: [source.path.name, project.checksum(source.path)]
            for role, source in sources.items()
        }

    return of


def code_hash(step, language=None):
    """Of wabah/steps/STEP.py, all that it imports, and the translations that it writes in."""
    return code_of(step, language)


def run_step(wildcards, input, output, params, log):
    build.run(config_key(wildcards), wildcards, input, output, params, log)
