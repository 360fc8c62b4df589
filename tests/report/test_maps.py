import json
import math
import re

import numpy as np
import pytest

from report.pages import by_id, report_of, squares, words
from wabah.documents.report.page.geojson import Outline, Shape, outline
from wabah.documents.report.page.maps import MapNumber, numbering
from wabah.errors import WabahError


def drawn(content, regions, most_points=10_000):
    return outline(json.dumps(content).encode(), regions, most_points)


def corners(path):
    """Of the path's first ring."""
    numbers = re.findall(r"-?\d+", path.partition("z")[0])
    return np.array(numbers, int).reshape(-1, 2).cumsum(axis=0)


def test_names_match_whatever_their_case_accents_and_kind_of_place():
    names = ["KAB. KAMPAR", "Đắk Nông", "DKI Jakarta", "Kota Bogor", "Kabupaten Bogor", "Laut"]
    regions = ["Kampar", "Đak Nong", "Jakarta", "Bogor", "kota bogor", "Siak"]
    found = drawn(squares(names), regions)
    matched = [shape.region for shape in found.shapes]
    assert matched == ["Kampar", "Đak Nong", "Jakarta", "kota bogor", "Bogor", None]
    assert (found.regions_without_shape, found.shapes_without_region) == (["Siak"], ["Laut"])


def test_a_name_with_two_readings_is_not_matched():
    found = drawn(squares(["Kabupaten Bogor", "Kab. Bogor", "Siak"]), ["Bogor", "Siak"])
    assert found.regions_without_shape == ["Bogor"]


def test_regions_may_be_named_by_their_codes():
    assert [shape.region for shape in drawn(squares(["a", "b"]), ["1401"]).shapes] == [None, "1401"]


@pytest.mark.parametrize("west", [100, 179, 500_000])
def test_east_is_right_and_north_is_up(west):
    """Also across the date line, and in metres."""
    first, second = (corners(s.path) for s in drawn(squares(["a", "b"], west), []).shapes)
    assert first[:, 0].max() == second[:, 0].min() == 1000
    _, north_east, _, south_west = first
    assert north_east[0] > south_west[0] and north_east[1] < south_west[1]


def test_a_detailed_map_is_thinned_and_keeps_a_tiny_region():
    turn = np.linspace(0, 2 * np.pi, 50_000)
    coast = (10 + np.sin(900 * turn)[:, None]) * np.column_stack([np.cos(turn), np.sin(turn)])
    content = squares(["island", "reef"])
    for feature, ring in zip(content["features"], (coast, coast[::5000] / 1e6), strict=True):
        feature["geometry"] = {"type": "MultiPolygon", "coordinates": [[ring.tolist()]]}
    island, reef = (corners(shape.path) for shape in drawn(content, [], 2000).shapes)
    assert 50 < len(island) <= 2008 and len(reef) == 4
    assert np.ptp(island, axis=0) == pytest.approx([2000, 2000], rel=0.1)


@pytest.mark.parametrize(
    "content",
    [
        b"",
        b"\xff\xfe\x00",
        b"[1]",
        b'{"type": "Topology", "objects": {}}',
        b'{"type": "Feature", "geometry": {"type": "Point", "coordinates": [1, 2]}}',
        b'{"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [[1, 2, 3]]}}',
    ],
)
def test_what_is_no_map_is_refused(content):
    with pytest.raises(WabahError, match="no polygons in GeoJSON"):
        outline(content, ["a"], 1000)


def test_the_page_shades_each_region_and_lists_what_did_not_match(awkward):
    overview = by_id(report_of(awkward), "overview")
    trends, rates = (
        {words(shape).partition(": ")[0]: shape for shape in drawing.iter("use")}
        for drawing in overview.findall("div[@class='maps']//svg")
    )
    *_, r = (row for row in awkward.rows("reproduction") if row["region"].endswith("=1+1"))
    assert float(r["upper"]) < 1 and trends["=1+1"].get("class") == "shrinking"
    assert trends["Sea"].get("class") == rates["Sea"].get("class") == "none"
    (ahead,) = awkward.rows("forecasts", id="forecast.Middle.ensemble.wk_inc_case.1")
    shown = words(rates["Middle"]).partition(": ")[2].replace(".", "").replace(",", ".")
    assert float(shown) == pytest.approx(float(ahead["value"]) / 2, rel=0.005)
    assert rates["=1+1"].get("class") < rates["Middle"].get("class")
    no_shape, no_region = map(words, overview.findall("p[@class='caution unmatched']"))
    assert no_shape.endswith(": Large.") and no_region.endswith(": Sea.")


@pytest.mark.parametrize("count", [3, 30, 90])
def test_printed_numbers_hide_neither_each_other_nor_small_regions(count):
    towns = [
        Shape("", f"town {k}", "", (20 + 9 * (k % 9), 900 + 9 * (k // 9)), 8) for k in range(count)
    ]
    found = numbering(
        Outline(2000, 2000, [Shape("", "Land", "", (1000, 900), 900), *towns], [], [])
    )
    assert found.numbers[0] == MapNumber("1", (1000, 900), (1000, 900))
    middles = {town.region: town.middle for town in towns}
    for place, number in enumerate(found.numbers[1:], 1):
        assert number.middle == middles[found.regions[int(number.text) - 1]]
        assert min(number.place) > 0
        others = [*middles.values(), *(other.place for other in found.numbers[:place])]
        assert min(math.dist(number.place, other) for other in others) >= found.height
