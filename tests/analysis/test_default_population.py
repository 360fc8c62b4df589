"""A population that is given is used, even if it is 1."""

import pytest

from wabah import api
from wabah.config.project import AnalysisValues
from wabah.models.model_file import load_model
from wabah.runs.outbreak import population_or_own

OWN_SIZES = "tests/analysis/printed/vaccinate_and_treat.yaml"


@pytest.mark.parametrize(("given", "used"), [({}, 1000), ({"population": 1}, 1)])
def test_only_a_missing_population_gives_way_to_the_files_sizes(given, used):
    assert api.analyze(OWN_SIZES, **given)["population"] == used
    in_config = AnalysisValues(**given).model_dump(mode="json")["population"]
    assert population_or_own(load_model(OWN_SIZES), {}, in_config) == used
