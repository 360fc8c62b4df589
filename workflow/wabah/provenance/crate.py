"""Packs a project as an RO-Crate: inputs, config, models, results, records and wabah's code."""

import re
import shlex
from io import BytesIO
from pathlib import Path, PurePosixPath
from typing import Any

from rocrate.model import ContextEntity
from rocrate.rocrate import ROCrate

from wabah import __version__
from wabah.files.shipped import PACKAGE, ROOT
from wabah.files.shipped_files import shipped_files
from wabah.files.workspace import RESULTS
from wabah.provenance.chain import citation_of
from wabah.provenance.code import release
from wabah.provenance.job import CONFIG_RECORD, job_name
from wabah.provenance.portable import override_words, portable_inputs
from wabah.provenance.project import Project
from wabah.provenance.record import Record, sha256_of, sha256_of_file

_OFFICE = "application/vnd.openxmlformats-officedocument"
# Python's own table is read from the host, where .smk may be a video and .csv belong to Excel.
_MEDIA_TYPES = {
    **dict.fromkeys((".txt", ".cmd", ".smk", "snakefile", "license", "commit"), "text/plain"),
    **dict.fromkeys((".yaml", ".yml"), "application/yaml"),
    ".css": "text/css",
    ".csv": "text/csv",
    ".docx": f"{_OFFICE}.wordprocessingml.document",
    ".geojson": "application/geo+json",
    ".gz": "application/gzip",
    ".html": "text/html",
    ".ipynb": "application/x-ipynb+json",
    ".js": "text/javascript",
    ".json": "application/json",
    ".md": "text/markdown",
    ".ods": "application/vnd.oasis.opendocument.spreadsheet",
    ".parquet": "application/vnd.apache.parquet",
    ".pdf": "application/pdf",
    ".png": "image/png",
    ".py": "text/x-python",
    ".sbml": "application/sbml+xml",
    ".svg": "image/svg+xml",
    ".tex": "text/x-tex",
    ".toml": "application/toml",
    ".tsv": "text/tab-separated-values",
    ".ttf": "font/ttf",
    ".woff": "font/woff",
    ".woff2": "font/woff2",
    ".xls": "application/vnd.ms-excel",
    ".xlsx": f"{_OFFICE}.spreadsheetml.sheet",
    ".xml": "application/xml",
    ".zip": "application/zip",
    "run": "text/x-shellscript",
}
_README = """# {name}

An [RO-Crate](https://www.researchobject.org/ro-crate/) of a project built with wabah {version}.
Open `results/report.html`. `config/` and `resources/` hold every input, and `software/` holds the
code that made the results, with its pinned requirements.

Run these in this folder, with Python {python}. Another version may get other libraries, which makes
the results count as stale; set PYTHON to choose the interpreter.

```sh
bash software/run verify --recompute   # builds again in a scratch folder, and compares
bash software/run run{overrides}   # builds here whatever is missing or stale
```

On Windows, write `software\\run` for `bash software/run`. Where wabah {version} is
installed, `wabah verify --recompute` and `wabah run` do the same.
"""


def make_crate(
    project: Project, records: dict[str, Record], name: str, licence: str | None
) -> ROCrate:
    crate = ROCrate(version="1.3")
    crate.name = name
    crate.description = f"Inputs, results and provenance records of a wabah {__version__} project."
    crate.license = licence or "Not stated. Each case table keeps the terms of its source."
    if licence and re.fullmatch(r"https?://\S+", licence):
        terms = {"@type": "CreativeWork", "name": licence, "description": "The terms of reuse."}
        crate.license = crate.add(ContextEntity(crate, licence, terms))
    overrides = "".join(f" {shlex.quote(word)}" for word in override_words(project))
    readme = _README.format(name=name, overrides=overrides, **release()).encode()
    inputs = portable_inputs(project)
    files = {"README.md": readme, **inputs, **_software()}
    for record_name, record in records.items():
        paths = (RESULTS / path for path in (record_name, *record.outputs))
        files |= {path.as_posix(): project.root / path for path in paths}
    entities = {place: _add_file(crate, place, file) for place, file in files.items()}
    by_checksum = {entities[place]["sha256"]: entities[place] for place in inputs}
    about = {
        "@type": "SoftwareApplication",
        "name": "wabah",
        "version": __version__,
        "identifier": release()["commit"] or __version__,
        # The crate holds the very code that ran, so its address is there.
        "url": {"@id": "software/README.md"},
    }
    wabah = crate.add(ContextEntity(crate, "#wabah", about))
    for number, (record_name, record) in enumerate(records.items(), 1):
        raw = {role: by_checksum.get(item["sha256"]) for role, item in record.sources.items()}
        if (table := raw.get("cases")) and (
            citation := citation_of(record, records[CONFIG_RECORD].settings)
        ):
            table["creditText"] = citation
        action = _add_action(crate, number, job_name(record.step, record.subject))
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
        "encodingFormat": _media_type(PurePosixPath(place)),
        "sha256": sha256_of(file) if isinstance(file, bytes) else sha256_of_file(file),
    }
    source = BytesIO(file) if isinstance(file, bytes) else file
    return crate.add_file(source, place, properties=properties)


def _media_type(path: PurePosixPath) -> str:
    return _MEDIA_TYPES.get((path.suffix or path.name).lower(), "application/octet-stream")


def _add_action(crate: ROCrate, number: int, name: str) -> Any:
    action = ContextEntity(crate, f"#job-{number}", {"@type": "CreateAction", "name": name})
    crate.root_dataset.append_to("mentions", crate.add(action))
    return action
