"""Packs a project as an RO-Crate: inputs, config, models, results, records and wabah's code."""

import mimetypes
from io import BytesIO
from pathlib import Path, PurePosixPath
from typing import Any

from rocrate.model import ContextEntity
from rocrate.rocrate import ROCrate

from wabah import __version__
from wabah.pipeline.job import RESULTS, Job
from wabah.pipeline.plan import Plan
from wabah.provenance.code import release
from wabah.provenance.portable import portable_inputs
from wabah.provenance.record import Record, sha256_of, sha256_of_file
from wabah.shipped import PACKAGE, ROOT
from wabah.shipped_files import shipped_files

_README = """# {name}

An [RO-Crate](https://www.researchobject.org/ro-crate/) of a project built with wabah {version}.
Open `results/report.html`. `config/` and `resources/` hold every input, and `software/` holds the
code that made the results, with its pinned requirements.

Run these in this folder, with Python {python}. Another version may get other libraries, which makes
the results count as stale; set PYTHON to choose the interpreter.

```sh
bash software/run verify --recompute   # builds again in a scratch folder, and compares
bash software/run run                  # builds here whatever is missing or stale
```

Where wabah {version} is installed, `wabah verify --recompute` and `wabah run` do the same.
"""


def make_crate(plan: Plan, records: dict[str, Record], name: str, licence: str | None) -> ROCrate:
    crate = ROCrate()
    crate.name = name
    crate.description = f"Inputs, results and provenance records of a wabah {__version__} project."
    crate.license = licence or "Not stated. Each case table keeps the terms of its source."
    readme = _README.format(name=name, **release()).encode()
    inputs = portable_inputs(plan)
    files = {"README.md": readme, **inputs, **_software()}
    for record_name, record in records.items():
        paths = (RESULTS / path for path in (record_name, *record.outputs))
        files |= {path.as_posix(): path for path in paths}
    entities = {place: _add_file(crate, place, file) for place, file in files.items()}
    by_checksum = {entities[place]["sha256"]: entities[place] for place in inputs}
    about = {"name": "wabah", "version": __version__, "identifier": release()["commit"] or ""}
    wabah = crate.add(ContextEntity(crate, "#wabah", {"@type": "SoftwareApplication", **about}))
    for number, (record_name, record) in enumerate(records.items(), 1):
        raw = {role: by_checksum.get(item["sha256"]) for role, item in record.sources.items()}
        if (table := raw.get("cases")) and (citation := record.settings.get("source")):
            table["creditText"] = citation
        action = _add_action(crate, number, plan.jobs[record_name])
        action["instrument"] = wabah
        action["object"] = [
            *filter(None, raw.values()),
            *(entities[f"{RESULTS}/{path}"] for path in record.read),
        ]
        action["result"] = [entities[f"{RESULTS}/{p}"] for p in (record_name, *record.outputs)]
    return crate


def _software() -> dict[str, Path]:
    files = {path.relative_to(ROOT): path for path in shipped_files(ROOT)}
    for path in PACKAGE.rglob("*.*"):
        if not {"__pycache__", "_shipped"} & set((inner := path.relative_to(PACKAGE)).parts):
            files["workflow/wabah" / inner] = path
    return {f"software/{place.as_posix()}": files[place] for place in sorted(files)}


def _add_file(crate: ROCrate, place: str, file: Path | bytes) -> Any:
    properties = {
        "name": PurePosixPath(place).name,
        "encodingFormat": mimetypes.guess_type(place)[0] or "application/octet-stream",
        "sha256": sha256_of(file) if isinstance(file, bytes) else sha256_of_file(file),
    }
    source = BytesIO(file) if isinstance(file, bytes) else file
    return crate.add_file(source, place, properties=properties)


def _add_action(crate: ROCrate, number: int, job: Job) -> Any:
    action = ContextEntity(crate, f"#job-{number}", {"@type": "CreateAction", "name": str(job)})
    crate.root_dataset.append_to("mentions", crate.add(action))
    return action
