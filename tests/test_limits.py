"""Limits hold alike in the config, the flags and the API, and the manual states each."""

import re

import pandas as pd
import pytest

from wabah import api
from wabah.commands.cli import main
from wabah.config import limits
from wabah.config.project import Config
from wabah.config.yaml_files import YamlFile
from wabah.errors import WabahError


def refusal(call, *arguments, **settings):
    with pytest.raises(WabahError) as caught:
        call(*arguments, **settings)
    return re.search("the limit is .*", str(caught.value))[0]


def read(text):
    return YamlFile.parse(text, "my.yaml").validate(Config)


@pytest.mark.parametrize(
    ("command", "section", "key", "limit"),
    [
        ("simulate", "simulations", "runs", limits.RUNS),
        ("simulate", "simulations", "duration", limits.DURATION),
        ("simulate", "simulations", "population", limits.POPULATION),
        ("sensitivity", "sensitivity", "samples", limits.SAMPLES),
        ("control", "control", "sweeps", limits.ITERATIONS),
    ],
)
def test_one_refusal_at_every_door(command, section, key, limit, capsys):
    def config(size):
        entries = "".join(f"    {k}: {v}\n" for k, v in ({"duration": 9} | {key: size}).items())
        return f"{section}:\n  a:\n    model: sir\n{entries}"

    assert getattr(getattr(read(config(limit.most)), section)["a"], key) == limit.most
    settings = {"duration": 9} | {key: limit.most + 1}
    told = refusal(read, config(limit.most + 1))
    assert f"{limit.most} {limit.unit}" in told
    assert refusal(getattr(api, command), "sir", **settings) == told
    assert main([command, "sir", *(f"--{k}={v}" for k, v in settings.items())]) == 1
    assert f"--{key}: {told}" in capsys.readouterr().err


@pytest.mark.parametrize("key", ["forecast_days", "holdout_days", "fit_days"])
def test_a_fit_has_the_limits_of_a_region(key):
    told = refusal(read, f"regions: {{a: {{data: a.csv, {key}: 100000000}}}}")
    assert refusal(api.fit, pd.DataFrame(), **{key: 10**8}) == told


def test_every_whole_number_of_the_config_has_a_limit():
    def unlimited(schema, key=None, is_limited=False):
        if isinstance(schema, list | tuple):
            return {found for item in schema for found in unlimited(item, key, is_limited)}
        if not isinstance(schema, dict):
            return set()
        if schema.get("type") == "int":
            return set() if is_limited else {key}
        if schema.get("type") == "model-fields":
            return set().union(*(unlimited(field, k) for k, field in schema["fields"].items()))
        check = getattr(schema.get("function", {}).get("function"), "__self__", None)
        parts = [part for name, part in schema.items() if name != "function"]
        return unlimited(parts, key, is_limited or isinstance(check, limits.Limit))

    class WithOneMore(Config):
        more: int = 0

    assert unlimited(WithOneMore.__pydantic_core_schema__) == {"more"}
