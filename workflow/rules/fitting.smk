# A region's table -> training and held-out days -> fits -> trajectories -> scores and figures.


use rule any_step as split with:
    input:
        region=region_file,
        cases="results/regions/{region}/cases.csv",
    output:
        training="results/regions/{region}/training.csv",
        held_out="results/regions/{region}/held_out.csv",
        repairs="results/regions/{region}/repairs.csv",
        doubts="results/regions/{region}/doubts.csv",
        record="results/regions/{region}/split.provenance.json",
    log:
        "logs/regions/{region}/split.log",
    params:
        **runs("split", settings=["holdout_days", "fit_days", "usual_window", "repairs"]),


use rule any_step as fit with:
    input:
        region=region_file,
        training="results/regions/{region}/training.csv",
        model=raw("model"),
    output:
        fit="results/regions/{region}/{model}/fit.json",
        parameters="results/regions/{region}/{model}/parameters.csv",
        outcome="results/regions/{region}/{model}/fits.csv",
        record="results/regions/{region}/{model}/fit.provenance.json",
    log:
        "logs/regions/{region}/{model}/fit.log",
    params:
        **runs("fit", settings=["fit", "parameters", "initial"], sources=["model"]),


use rule any_step as simulate with:
    input:
        region=region_file,
        fit="results/regions/{region}/{model}/fit.json",
        training="results/regions/{region}/training.csv",
        held_out="results/regions/{region}/held_out.csv",
        model=raw("model"),
    output:
        trajectory="results/regions/{region}/{model}/trajectory.csv",
        compartments="results/regions/{region}/{model}/compartments.csv",
        rates="results/regions/{region}/{model}/rates.csv",
        record="results/regions/{region}/{model}/simulate.provenance.json",
    log:
        "logs/regions/{region}/{model}/simulate.log",
    params:
        **runs("simulate", settings=["forecast_days"], sources=["model"]),


use rule any_step as score with:
    input:
        region=region_file,
        training="results/regions/{region}/training.csv",
        held_out="results/regions/{region}/held_out.csv",
        trajectories=of_its_models("trajectory.csv"),
    output:
        scores="results/regions/{region}/scores.csv",
        baselines="results/regions/{region}/baselines.csv",
        record="results/regions/{region}/score.provenance.json",
    log:
        "logs/regions/{region}/score.log",
    params:
        **runs("score", settings=["models"]),


use rule any_step as draw_fit with:
    input:
        region=region_file,
        trajectory="results/regions/{region}/{model}/trajectory.csv",
        rates="results/regions/{region}/{model}/rates.csv",
    output:
        figure=multiext("results/regions/{region}/{model}/fit", ".png", ".pdf"),
        record="results/regions/{region}/{model}/draw_fit.provenance.json",
    log:
        "logs/regions/{region}/{model}/draw_fit.log",
    priority: LAST
    params:
        **runs("draw_fit", settings=["language"]),


use rule any_step as draw_residuals with:
    input:
        region=region_file,
        trajectories=of_its_models("trajectory.csv"),
    output:
        figure=multiext("results/regions/{region}/residuals", ".png", ".pdf"),
        record="results/regions/{region}/draw_residuals.provenance.json",
    log:
        "logs/regions/{region}/draw_residuals.log",
    priority: LAST
    params:
        **runs("draw_residuals", settings=["models", "language"]),


use rule any_step as draw_models with:
    input:
        region=region_file,
        trajectories=of_its_models("trajectory.csv"),
        baselines="results/regions/{region}/baselines.csv",
    output:
        figure=multiext("results/regions/{region}/models", ".png", ".pdf"),
        record="results/regions/{region}/draw_models.provenance.json",
    log:
        "logs/regions/{region}/draw_models.log",
    priority: LAST
    params:
        **runs("draw_models", settings=["models", "language"]),


build_for(each_region, rules.split, rules.score)
build_for(each_fit, rules.fit, rules.simulate)
build_for(drawn(each_fit), rules.draw_fit)
build_for(drawn(each_region, fewest_models=1), rules.draw_residuals)
build_for(drawn(each_region, fewest_models=2), rules.draw_models)
