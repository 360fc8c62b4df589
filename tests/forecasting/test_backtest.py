"""The hub's files, the tables and the figures of a simulated panel."""

from datetime import date

import numpy as np
import pandas as pd
import pytest
from hubdata import connect_hub

from wabah.config.backtest import HubOptions
from wabah.figures.backtest import calibration_figure, leaderboard_figure
from wabah.figures.fan_chart import fan_chart
from wabah.figures.reproduction import reproduction_figure
from wabah.figures.style import render
from wabah.forecasting.hub import hub_files
from wabah.language.translation import Translator
from wabah.scoring.quantiles import MEDIAN, QUANTILE_LEVELS


@pytest.fixture(scope="module")
def published(daily, tmp_path_factory):
    """The hub's rows, as `hubdata` reads them."""
    hub = tmp_path_factory.mktemp("hub")
    for path, content in hub_files(daily.forecasts, daily.tables, daily.schedule, HubOptions()):
        (hub / path).parent.mkdir(parents=True, exist_ok=True)
        (hub / path).write_bytes(content)
    return connect_hub(hub).to_table().to_pandas()


def test_hubdata_reads_every_forecast(published, backtest, waves):
    # `trend` stops once a wave has turned.
    assert (published.model_id != "wabah-trend").sum() == 6 * 5 * 23 * 3 * 4 * len(QUANTILE_LEVELS)
    assert set(published.location) == set(waves)
    assert set(published.model_id) == {f"wabah-{model}" for model in backtest.quantiles}
    assert sorted(set(published.output_type_id)) == QUANTILE_LEVELS.tolist()
    ahead = pd.to_datetime(published.target_end_date) - pd.to_datetime(published.reference_date)
    assert (ahead.dt.days == 7 * published.horizon).all()


@pytest.mark.parametrize("target", ["wk inc case", "wk inc death", "active"])
def test_scores_are_those_of_the_published_files(target, published, daily, waves):
    rows = published.query("model_id == 'wabah-ensemble' and location == 'C' and horizon == 2")
    rows = rows[rows.target == target]
    wide = rows.pivot(index="target_end_date", columns="output_type_id", values="value")
    frame = waves["C"].set_index(waves["C"].date.dt.date)
    truths = {"wk inc case": frame.confirmed.diff(7), "wk inc death": frame.deaths.diff(7)}
    truth = truths.get(target, frame.active).reindex(wide.index).dropna()
    wide = wide.loc[truth.index]
    above = wide.sub(truth, axis=0)
    expected = {
        "mape": 100 * (above[0.5].abs() / truth).mean(),
        "mae": above[0.5].abs().mean(),
        "wis": 2 * (((above > 0) - QUANTILE_LEVELS) * above).to_numpy().mean(),
        "cover50": truth.between(wide[0.25], wide[0.75]).mean(),
        "cover95": truth.between(wide[0.025], wide[0.975]).mean(),
    }
    scores = daily.results["backtest"].query("model == 'ensemble' & region == 'C' & horizon == 2")
    scores = scores[scores.target == target].set_index("metric")
    assert scores.value.to_dict() == pytest.approx(expected)
    assert set(scores.n) == {21}


def test_the_latest_table_matches_the_files(published, daily):
    rows = published.query("model_id == 'wabah-varying' and location == 'A' and target == 'active'")
    rows = rows[rows.reference_date == date(2021, 8, 1)]
    wide = rows.pivot(index="horizon", columns="output_type_id", values="value")
    shown = daily.results["forecasts"].query(
        "model == 'varying' and region == 'A' and target == 'active'"
    )
    np.testing.assert_array_equal(
        shown[["lower", "lower50", "value", "upper50", "upper"]],
        wide[[0.025, 0.25, 0.5, 0.75, 0.975]],
    )


def test_naive_repeats_last_week(daily, waves):
    frame = waves["A"]
    expected = [frame.confirmed.diff(7).iloc[-1], frame.deaths.diff(7).iloc[-1], frame.active[209]]
    rows = daily.results["forecasts"].query("model == 'naive' and region == 'A'")
    assert rows.value.tolist() == np.repeat(expected, 4).tolist()


def test_the_ensemble_beats_last_week_with_honest_intervals(daily):
    board = daily.results["leaderboard"].pivot(
        index=["model", "target"], columns="metric", values="value"
    )
    assert (board.loc["naive", ["rel_wis", "rel_log_wis"]] == 1).all(axis=None)
    assert (board.loc["ensemble", ["rel_wis", "rel_log_wis"]] < 0.7).all(axis=None)
    shares = daily.results["calibration"].query("model == 'ensemble'").groupby("level").value.mean()
    assert 0.4 < shares[0.5] < 0.7 and shares[0.95] > 0.9


def test_the_ensemble_is_the_mean_of_its_members_by_their_weights(backtest):
    logs = {name: np.log1p(made[..., MEDIAN]) for name, made in backtest.quantiles.items()}
    shares = {name: share for name, share in backtest.weights.items() if name in logs}
    mean = sum(share[..., None] * np.nan_to_num(logs[name]) for name, share in shares.items())
    np.testing.assert_allclose(sum(shares.values()), 1)
    # A median below 1 may have become 0.
    whole = np.min([logs[name] for name in shares if name != "trend"], axis=0) > 0
    np.testing.assert_allclose(logs["ensemble"][whole], mean[whole], atol=0.01)
    assert all((share >= 0).all() for share in shares.values())


def test_twelve_weeks_ahead(waves, forecast):
    made = forecast({"A": waves["A"][:70]}, horizon_weeks=12)
    quantiles = made.quantiles["ensemble"]
    assert quantiles.shape[2] == 12 and (np.diff(quantiles) >= 0).all()
    assert (quantiles[..., -2] < 100 * waves["A"].active.max()).all()


@pytest.mark.parametrize("language", ["en", "id"])
def test_figures_name_their_region_and_fit_their_page(language, daily, monthly, reproduction):
    tr, name = Translator(language), r"Kota $\x$"
    estimates = reproduction(daily.tables["A"].frame)

    def fan(built):
        channel = built.results["channel"].query("region == 'A'")
        rows = built.results["forecasts"].query("region == 'A'")
        return lambda rows: fan_chart(built.tables["A"], rows, channel, name, tr), rows

    drawings = [
        fan(daily),
        fan(monthly),
        (lambda rows: leaderboard_figure(rows, name, tr), daily.results["leaderboard"]),
        (lambda rows: calibration_figure(rows, name, tr), daily.results["calibration"]),
        (lambda rows: reproduction_figure(rows, name, tr), estimates),
    ]
    for draw, rows in drawings:
        assert name in draw(rows[:0]).get_suptitle()
        figure = draw(rows)
        render(figure)
        assert name in figure.get_suptitle()
        drawn, page = figure.get_tightbbox(), figure.bbox_inches
        assert page.contains(*drawn.min) and page.contains(*drawn.max)
