import textwrap

import pytest

from wabah.cases.options import TableOptions
from wabah.cases.reader import read_cases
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
