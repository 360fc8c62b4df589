# Canonical tables -> R(t), and refits at each reference date -> forecasts and their backtest.


use rule any_step as reproduction with:
    input:
        region=region_file,
        cases="results/regions/{region}/cases.csv",
        model=raw("model"),
    output:
        estimates="results/regions/{region}/reproduction.csv",
        record="results/regions/{region}/reproduction.provenance.json",
    log:
        "logs/regions/{region}/reproduction.log",
    params:
        **runs("reproduction", settings=["forecast_model", "repairs"], sources=["model"]),


use rule any_step as schedule with:
    input:
        index="results/panels/{panel}/usable.json",
        cases=of_its_regions("cases.csv"),
    output:
        schedule="results/panels/{panel}/schedule.json",
        record="results/panels/{panel}/schedule.provenance.json",
    log:
        "logs/panels/{panel}/schedule.log",
    params:
        **runs("schedule", settings=["backtest"]),


use rule any_step as refit with:
    input:
        region=region_file,
        cases="results/regions/{region}/cases.csv",
        schedule=of_its_panel("schedule.json"),
        model=raw("model"),
    output:
        refits="results/regions/{region}/refits.npy",
        record="results/regions/{region}/refit.provenance.json",
    log:
        "logs/regions/{region}/refit.log",
    params:
        **runs("refit", settings=["forecast_model", "repairs"], sources=["model"]),


use rule any_step as forecast with:
    input:
        index="results/panels/{panel}/usable.json",
        cases=of_its_regions("cases.csv"),
        schedule="results/panels/{panel}/schedule.json",
        refits=of_its_regions("refits.npy"),
    output:
        forecasts="results/panels/{panel}/forecasts.csv",
        backtest="results/panels/{panel}/backtest.csv",
        leaderboard="results/panels/{panel}/leaderboard.csv",
        calibration="results/panels/{panel}/calibration.csv",
        weights="results/panels/{panel}/weights.csv",
        channel="results/panels/{panel}/channel.csv",
        reasons="results/panels/{panel}/no_forecast.json",
        hub_config=update(directory("results/panels/{panel}/hub-config")),
        model_metadata=update(directory("results/panels/{panel}/model-metadata")),
        target_data=update(directory("results/panels/{panel}/target-data")),
        quantiles=update(directory("results/panels/{panel}/model-output")),
        record="results/panels/{panel}/forecast.provenance.json",
    log:
        "logs/panels/{panel}/forecast.log",
    params:
        **runs("forecast", settings=["name", "hub", "repairs"]),


use rule any_step as draw_forecast with:
    input:
        region=region_file,
        cases="results/regions/{region}/cases.csv",
        estimates="results/regions/{region}/reproduction.csv",
        forecasts=of_its_panel("forecasts.csv"),
        channel=of_its_panel("channel.csv"),
    output:
        fan_chart=multiext("results/regions/{region}/forecast", ".png", ".pdf"),
        reproduction=multiext("results/regions/{region}/reproduction", ".png", ".pdf"),
        record="results/regions/{region}/draw_forecast.provenance.json",
    log:
        "logs/regions/{region}/draw_forecast.log",
    priority: LAST
    params:
        **runs("draw_forecast", settings=["language"]),


use rule any_step as draw_backtest with:
    input:
        leaderboard="results/panels/{panel}/leaderboard.csv",
        calibration="results/panels/{panel}/calibration.csv",
    output:
        leaderboard=multiext("results/panels/{panel}/leaderboard", ".png", ".pdf"),
        calibration=multiext("results/panels/{panel}/calibration", ".png", ".pdf"),
        record="results/panels/{panel}/draw_backtest.provenance.json",
    log:
        "logs/panels/{panel}/draw_backtest.log",
    params:
        **runs("draw_backtest", settings=["name", "language"]),


build_for(each_region, rules.reproduction, rules.refit)
build_for(each_usable_panel, rules.schedule, rules.forecast, rules.draw_backtest)
build_for(drawn(each_region), rules.draw_forecast)
