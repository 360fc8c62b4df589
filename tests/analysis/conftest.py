from functools import cache
from pathlib import Path

import pytest

from wabah.analysis.summary import analyze
from wabah.models.model_file import load_model

MODELS = Path(__file__).parent / "models"
SHIPPED = ["sir", "sird", "sird_pool", "seir", "sirs", "svir", "sir_vaccine_reinfection"]


@cache
def _analysed(name, population=1.0, **changes):
    model = load_model(name if name in SHIPPED else MODELS / f"{name}.yaml")
    return analyze(model, model.values(changes, population))


@pytest.fixture
def analysed():
    """The analysis of a shipped model or of one in models/, computed once."""
    return _analysed


@pytest.fixture(params=[*SHIPPED, *sorted(path.stem for path in MODELS.glob("*.yaml"))])
def each_analysis(request):
    return _analysed(request.param)
