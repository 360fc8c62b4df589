"""config/README.md keeps up with the schema."""

import re

from wabah.config.project import Config
from wabah.files.shipped import ROOT


def test_the_config_manual_names_every_key_and_choice():
    def choices(part):
        inner = part.values() if isinstance(part, dict) else part if isinstance(part, list) else ()
        own = part.get("enum", []) if isinstance(part, dict) else []
        return {*own}.union(*map(choices, inner))

    schema = Config.model_json_schema()
    names = {key for part in (schema, *schema["$defs"].values()) for key in part["properties"]}
    manual = re.sub("```.*?```", "", (ROOT / "config/README.md").read_text("utf-8"), flags=re.S)
    quoted = " ".join(re.findall(r"`[^`]+`", manual))
    assert (names | choices(schema)) - set(re.findall(r"[\w-]+|[.,]", quoted)) == set()
