from wabah.scoring.ranking import contest, verdict


def rows(series, metric, **values):
    return [
        {"model": model, "series": series, "metric": metric, "value": value}
        for model, value in values.items()
    ]


def names(found):
    return [[row["model"] for row in side] for side in (found.models, found.baselines)]


def test_models_are_ranked_by_number_on_a_series_that_can_fall():
    scores = rows("confirmed", "mape", a="0.1", b="5", naive="1")
    assert contest(scores) is None
    scores += rows("new_confirmed", "mape", a="7", b="8", naive="9")
    assert names(contest(scores)) == [["a", "b"], ["naive"]]
    scores += rows("active", "mape", a="100", b="20", naive="30", drift="9")
    assert names(contest(scores)) == [["b", "a"], ["drift", "naive"]]
    assert names(contest(scores, ["new_confirmed"])) == [["a", "b"], ["naive"]]


def test_reports_of_zero_are_judged_by_the_absolute_error():
    scores = rows("active", "mape", a="", naive="") + rows("active", "mae", a="2", naive="1")
    assert contest(scores).models[0]["metric"] == "mae"


def test_fewer_than_seven_reports_earn_no_plain_win():
    cases = [("yes", "7"), ("yes", "6"), ("no", "6"), ("no", "14")]
    found = [verdict({"beats_baseline": beats, "n": n}) for beats, n in cases]
    assert found == ["beats", "too_few", "does_not_beat", "does_not_beat"]


def test_a_model_that_misses_its_training_days_comes_last():
    scores = rows("active", "mape", lucky="4", sound="11", naive="54")
    fits = [{"model": "lucky", "status": "poor_fit"}, {"model": "sound", "status": "ok"}]
    assert names(contest(scores))[0] == ["lucky", "sound"]
    assert names(contest(scores, fits=fits))[0] == ["sound", "lucky"]
