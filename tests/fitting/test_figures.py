from itertools import combinations

import pytest

from simulated import sird_table
from wabah import api
from wabah.figures.style import styled


@pytest.mark.parametrize(("population", "dated"), [(500, False), (1.4e9, True)])
def test_margins_by_rule_keep_every_label_on_the_page_and_off_other_panels(population, dated):
    table = sird_table(population, max(population / 1e4, 5), days=70).round()
    dates = {"first_date": "2021-08-01"} if dated else {}
    figure = api.fit(table, "sird_varying", population=population, **dates).plot(language="id")
    with styled():
        # Titles may be wider than their panels, as under Matplotlib's own layout.
        boxes = [axes.get_tightbbox(for_layout_only=True) for axes in figure.axes]
        boxes += [item.get_window_extent() for item in (*figure.legends, *figure.texts)]
    assert len(boxes) == 9 + 2
    assert all(figure.bbox.count_contains(box.padded(-1).corners()) == 4 for box in boxes)
    assert not [pair for pair in combinations(boxes, 2) if pair[0].padded(-1).overlaps(pair[1])]
