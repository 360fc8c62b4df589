import json
from importlib.resources import files
from io import BytesIO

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


def test_a_crate_meets_every_must_of_the_version_that_it_declares(project, tmp_path, validate):
    project.wabah("export", crate := tmp_path / "crate")
    assert validate(crate) == []

    metadata = json.loads((path := crate / "ro-crate-metadata.json").read_bytes())
    # Fewer entities, since each takes the validator a while.
    graph = metadata["@graph"] = [
        e for e in metadata["@graph"] if e["@type"] not in ("File", "CreateAction")
    ]
    next(entity for entity in graph if entity["@id"] == "#wabah").pop("url")
    next(entity for entity in graph if entity["@id"] == "./").update(hasPart=[], mentions=[])
    path.write_text(json.dumps(metadata))
    assert any("`url`" in message for message in validate(crate))
