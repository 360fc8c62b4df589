from functools import cache
from pathlib import Path

import pytest

from wabah.analysis.summary import analyze
from wabah.models.model_file import load_model

FOLDER = Path(__file__).parent
SHIPPED = ["sir", "sird", "sird_pool", "seir", "sirs", "svir", "sir_vaccine_reinfection"]


@cache
def _model(name):
    """A shipped one, one in models/, or one such as printed/allee."""
    if name in SHIPPED:
        return load_model(name)
    return load_model(FOLDER / f"{name if '/' in name else 'models/' + name}.yaml")


@cache
def _analysed(name, population=1.0, **changes):
    return analyze(_model(name), _model(name).values(changes, population))


@pytest.fixture
def analysed():
    """The analysis of a model by name, computed once."""
    return _analysed


@pytest.fixture(params=[*SHIPPED, *sorted(path.stem for path in FOLDER.glob("models/*.yaml"))])
def each_analysis(request):
    return _analysed(request.param)


@pytest.fixture(params=sorted(f"printed/{path.stem}" for path in FOLDER.glob("printed/*.yaml")))
def each_printed(request):
    return _analysed(request.param)
