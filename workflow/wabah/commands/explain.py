"""`wabah explain`: where one number, or one file, came from."""

import json
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from wabah.errors import WabahError
from wabah.files.workspace import RESULTS
from wabah.language.translation import Translator
from wabah.provenance.chain import Tracer
from wabah.provenance.chain_text import chain_text
from wabah.provenance.freshness import faults_of, open_records
from wabah.provenance.job import RECORD_SUFFIX
from wabah.provenance.project import Project
from wabah.provenance.results import Results


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "id",
        metavar="ID",
        help="an id from a table's first column; ID:COLUMN for another number in that row; "
        "or the path of a file in results/",
    )
    parser.add_argument("--json", action="store_true", help="print the chain as JSON")


def run(arguments: Namespace) -> int:
    results = Results(RESULTS)
    tracer, path = Tracer(results, Translator()), Path(arguments.id)
    if path.parts[:1] == (RESULTS.name,):
        file = path.relative_to(RESULTS).as_posix()
        if (record := results.maker_of(file)) is None:
            raise WabahError(f"no step of the last build made {path}. Check the path.")
        chain = tracer.explain_file(file, record)
        records = [record]
    else:
        number = results.number(arguments.id)
        chain = tracer.explain(number)
        records = [f"tables/{number.table}{RECORD_SUFFIX}"]
    chain["warnings"] = _faults([*records, *(step["record"] for step in chain["steps"])])
    print(json.dumps(chain, indent=2) if arguments.json else chain_text(chain))
    for warning in chain["warnings"]:
        print(f"wabah: warning: {warning}", file=sys.stderr)
    return 0


def _faults(records: list[str]) -> list[str]:
    """What has changed along the chain since the number was made."""
    try:
        project = Project.as_last_built(Path())
        found = faults_of(open_records(project.store, records), project)
    except WabahError as error:
        return [f"it is not known whether this is up to date: {error}"]
    faults = [fault for of_job in found.values() for fault in of_job]
    return [f"{fault}. `wabah run` mends it." for fault in dict.fromkeys(faults)]
