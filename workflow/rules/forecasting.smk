# Canonical tables -> R(t), and refits at each reference date -> forecasts and their backtest.
#
# A single region is forecast as a panel of one.


rule reproduction:
    input:
        build.inputs("reproduction"),
    output:
        "results/regions/{region}/reproduction.csv",
        "results/regions/{region}/reproduction.provenance.json",
    log:
        "logs/regions/{region}/reproduction.log",
    run:
        build.run(output, log)


use rule reproduction as reproduction_batch with:
    output:
        "results/panels/{panel}/batches/{batch}/reproduction.provenance.json",
    log:
        "logs/panels/{panel}/batches/{batch}/reproduction.log",


rule refit:
    input:
        build.inputs("refit"),
    output:
        "results/regions/{region}/refit.provenance.json",
    log:
        "logs/regions/{region}/refit.log",
    run:
        build.run(output, log)


use rule refit as refit_batch with:
    output:
        "results/panels/{panel}/batches/{batch}/refit.provenance.json",
    log:
        "logs/panels/{panel}/batches/{batch}/refit.log",


rule forecast:
    input:
        build.inputs("forecast"),
    output:
        "results/panels/{panel}/forecasts.csv",
        "results/panels/{panel}/forecast.provenance.json",
    log:
        "logs/panels/{panel}/forecast.log",
    run:
        build.run(output, log)


rule draw_forecast:
    input:
        build.inputs("draw_forecast"),
    output:
        "results/regions/{region}/forecast.png",
        "results/regions/{region}/draw_forecast.provenance.json",
    log:
        "logs/regions/{region}/draw_forecast.log",
    run:
        build.run(output, log)


use rule draw_forecast as draw_forecast_batch with:
    output:
        "results/panels/{panel}/batches/{batch}/draw_forecast.provenance.json",
    log:
        "logs/panels/{panel}/batches/{batch}/draw_forecast.log",


rule draw_backtest:
    input:
        build.inputs("draw_backtest"),
    output:
        "results/panels/{panel}/leaderboard.png",
        "results/panels/{panel}/draw_backtest.provenance.json",
    log:
        "logs/panels/{panel}/draw_backtest.log",
    run:
        build.run(output, log)
