import json
import re
from importlib.resources import files
from io import BytesIO
from urllib.parse import unquote

import pytest
from requests import ConnectionError, adapters
from rocrate_validator import models, services
from urllib3 import HTTPResponse


@pytest.fixture
def validate(monkeypatch):
    """The MUSTs that a crate breaks. The validator gets the context from ro-crate-py's copy."""
    context = (files("rocrate") / "data/ro-crate.jsonld").read_bytes()

    def answer(adapter, request, **_):
        if request.url != json.loads(context)["@id"]:
            raise ConnectionError(request.url)
        headers = {"Content-Type": "application/ld+json"}
        reply = HTTPResponse(BytesIO(context), headers, 200, preload_content=False)
        return adapter.build_response(request, reply)

    monkeypatch.setattr(adapters.HTTPAdapter, "send", answer)

    def broken(folder):
        metadata = json.loads((folder / "ro-crate-metadata.json").read_bytes())
        version = metadata["@context"].split("/")[-2]
        settings = services.ValidationSettings(
            rocrate_uri=str(folder),
            profile_identifier=f"ro-crate-{version}",
            requirement_severity=models.Severity.REQUIRED,
            no_cache=True,
        )
        return [issue.message for issue in services.validate(settings).get_issues()]

    return broken


def references(value):
    """The ids that an entity or one of its values points to."""
    if isinstance(value, dict) and list(value) == ["@id"]:
        yield value["@id"]
    elif isinstance(value, dict | list):
        for inner in value.values() if isinstance(value, dict) else value:
            yield from references(inner)


def one_of_each_form(graph):
    """The validator's time grows with each entity, and its rules go by an entity's form."""

    def form(entity):
        marks = "".join(sorted(set(re.sub(r"[A-Za-z0-9]", "", entity["@id"]))))
        kinds = {key: (type(value), bool(value)) for key, value in entity.items()}
        return str([entity["@type"], entity.get("encodingFormat"), marks, kinds])

    many = [entity for entity in graph if entity["@type"] in ("File", "CreateAction")]
    kept = {form(entity): entity["@id"] for entity in many}
    dropped = {entity["@id"] for entity in many} - {*kept.values(), "software/README.md"}

    def pruned(value):
        if isinstance(value, list):
            return [item for item in value if dropped.isdisjoint(references(item))]
        return value

    remaining = (entity for entity in graph if entity["@id"] not in dropped)
    return [{key: pruned(value) for key, value in entity.items()} for entity in remaining]


def test_a_crate_meets_every_must_of_the_version_that_it_declares(project, tmp_path, validate):
    project.wabah("export", crate := tmp_path / "crate")
    metadata = json.loads((path := crate / "ro-crate-metadata.json").read_bytes())
    entities = {entity["@id"]: entity for entity in metadata["@graph"]}
    # What holds between entities is checked here, for all of them.
    assert len(entities) == len(metadata["@graph"])
    assert not [to for to in references(metadata["@graph"]) if to not in entities and ":" not in to]
    listed = {name for name, entity in entities.items() if entity["@type"] == "File"}
    assert listed == set(references(entities["./"]["hasPart"]))
    assert all((crate / unquote(name)).is_file() for name in listed)

    graph = metadata["@graph"] = one_of_each_form(metadata["@graph"])
    path.write_text(json.dumps(metadata))
    assert validate(crate) == []

    next(entity for entity in graph if entity["@id"] == "#wabah").pop("url")
    path.write_text(json.dumps(metadata))
    assert any("`url`" in message for message in validate(crate))
