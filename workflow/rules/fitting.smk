# A region's table -> training and held-out days -> fits -> trajectories -> scores and figures.


rule split:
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
        settings=settings("holdout_days", "fit_days", "usual_window", "repairs"),
        code=code_hash("split"),
    run:
        run_step(wildcards, input, output, params, log)


rule fit:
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
        settings=settings("fit", "parameters", "initial"),
        sources=hashes("model"),
        code=code_hash("fit"),
    run:
        run_step(wildcards, input, output, params, log)


rule simulate:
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
        settings=settings("forecast_days"),
        sources=hashes("model"),
        code=code_hash("simulate"),
    run:
        run_step(wildcards, input, output, params, log)


rule score:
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
        settings=settings("models"),
        code=code_hash("score"),
    run:
        run_step(wildcards, input, output, params, log)


rule draw_fit:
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
        settings=settings("language"),
        code=code_hash("draw_fit", language),
    run:
        run_step(wildcards, input, output, params, log)


rule draw_residuals:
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
        settings=settings("models", "language"),
        code=code_hash("draw_residuals", language),
    run:
        run_step(wildcards, input, output, params, log)


rule draw_models:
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
        settings=settings("models", "language"),
        code=code_hash("draw_models", language),
    run:
        run_step(wildcards, input, output, params, log)


build_for(each_region, rules.split, rules.score)
build_for(each_fit, rules.fit, rules.simulate)
build_for(drawn(each_fit), rules.draw_fit)
build_for(drawn(each_region, fewest_models=1), rules.draw_residuals)
build_for(drawn(each_region, fewest_models=2), rules.draw_models)
