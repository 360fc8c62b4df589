import io
import textwrap

import pandas as pd
import pytest

from wabah.cases.reader import read_cases
from wabah.commands.cli import main
from wabah.config.table import TableOptions
from wabah.errors import WabahError


@pytest.fixture
def write(tmp_path):
    def write(content, name="cases.csv"):
        path = tmp_path / name
        if isinstance(content, str):
            content = textwrap.dedent(content).lstrip("\n").encode()
        path.write_bytes(content)
        return path

    return write


@pytest.fixture
def read(write):
    def read(content, name="cases.csv", **options):
        return read_cases(write(content, name), TableOptions(**options), name)

    return read


@pytest.fixture
def refusal(read):
    def refusal(content, name="cases.csv", **options):
        with pytest.raises(WabahError) as refused:
            read(content, name, **options).require_usable()
        assert str(refused.value).startswith(name)
        return str(refused.value)

    return refusal


@pytest.fixture
def check(capsys):
    """`wabah check`: its exit status, its table, and what it says."""

    def check(path, *flags):
        status = main(["check", str(path), *flags])
        out, err = capsys.readouterr()
        return status, pd.read_csv(io.StringIO(out)) if out else None, err

    return check
