"""`wabah explain`: where one number, or one file, came from."""

import json
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path

from wabah.commands.chain_text import chain_text
from wabah.commands.console import tr, translator
from wabah.errors import WabahError, warn
from wabah.files.workspace import RESULTS
from wabah.messages import Message
from wabah.messages.stored import StoredMessages
from wabah.provenance.chain import Tracer
from wabah.provenance.freshness import faults_of, open_records
from wabah.provenance.job import RECORD_SUFFIX
from wabah.provenance.project import Project
from wabah.provenance.results import Results


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "id",
        metavar="ID",
        help=tr(
            "an id from a table's first column; ID:COLUMN for another number in that row; "
            "or the path of a file in results/"
        ),
    )
    parser.add_argument("--json", action="store_true", help=tr("print the chain as JSON"))


def run(arguments: Namespace) -> int:
    results = Results(RESULTS)
    tracer, path = Tracer(results), Path(arguments.id)
    if path.parts[:1] == (RESULTS.name,):
        file = path.relative_to(RESULTS).as_posix()
        if (record := results.maker_of(file)) is None:
            raise WabahError(Message("provenance.no_maker_of_file", path=path))
        chain = tracer.explain_file(file, record)
        records = [record]
    else:
        number = results.number(arguments.id)
        chain = tracer.explain(number)
        records = [f"tables/{number.table}{RECORD_SUFFIX}"]
    steps = [step["record"] for step in chain["steps"]]
    chain["warnings"] = _faults([*records, *steps])
    if arguments.json:
        print(json.dumps(chain, indent=2, default=str))
    else:
        stored = StoredMessages(*(results.record(name).messages for name in steps))
        print(chain_text(chain, replace(translator(), stored=stored)))
    for warning in chain["warnings"]:
        warn(warning)
    return 0


def _faults(records: list[str]) -> list[Message]:
    """What has changed along the chain since the number was made."""
    try:
        project = Project.as_last_built(Path())
        found = faults_of(open_records(project.store, records), project)
    except WabahError as error:
        return [Message("provenance.freshness_unknown", error=error)]
    faults = [fault for of_job in found.values() for fault in of_job]
    return [Message("provenance.run_mends_it", fault=fault) for fault in dict.fromkeys(faults)]
