# Training days and a model -> fit -> trajectories -> held-out scores, figures and scenarios.


rule fit:
    input:
        build.inputs("fit"),
    output:
        "results/regions/{region}/{model}/fit.json",
        "results/regions/{region}/{model}/fit.provenance.json",
    log:
        "logs/regions/{region}/{model}/fit.log",
    run:
        build.run(output, log)


use rule fit as fit_batch with:
    output:
        "results/panels/{panel}/batches/{batch}/{model}/fit.provenance.json",
    log:
        "logs/panels/{panel}/batches/{batch}/{model}/fit.log",


rule simulate:
    input:
        build.inputs("simulate"),
    output:
        "results/regions/{region}/{model}/trajectory.csv",
        "results/regions/{region}/{model}/simulate.provenance.json",
    log:
        "logs/regions/{region}/{model}/simulate.log",
    run:
        build.run(output, log)


use rule simulate as simulate_batch with:
    output:
        "results/panels/{panel}/batches/{batch}/{model}/simulate.provenance.json",
    log:
        "logs/panels/{panel}/batches/{batch}/{model}/simulate.log",


rule score:
    input:
        build.inputs("score"),
    output:
        "results/regions/{region}/scores.csv",
        "results/regions/{region}/score.provenance.json",
    log:
        "logs/regions/{region}/score.log",
    run:
        build.run(output, log)


use rule score as score_batch with:
    output:
        "results/panels/{panel}/batches/{batch}/score.provenance.json",
    log:
        "logs/panels/{panel}/batches/{batch}/score.log",


rule draw_fit:
    input:
        build.inputs("draw_fit"),
    output:
        "results/regions/{region}/{model}/fit.png",
        "results/regions/{region}/{model}/draw_fit.provenance.json",
    log:
        "logs/regions/{region}/{model}/draw_fit.log",
    run:
        build.run(output, log)


use rule draw_fit as draw_fit_batch with:
    output:
        "results/panels/{panel}/batches/{batch}/{model}/draw_fit.provenance.json",
    log:
        "logs/panels/{panel}/batches/{batch}/{model}/draw_fit.log",


rule draw_region:
    input:
        build.inputs("draw_region"),
    output:
        "results/regions/{region}/residuals.png",
        "results/regions/{region}/draw_region.provenance.json",
    log:
        "logs/regions/{region}/draw_region.log",
    run:
        build.run(output, log)


use rule draw_region as draw_region_batch with:
    output:
        "results/panels/{panel}/batches/{batch}/draw_region.provenance.json",
    log:
        "logs/panels/{panel}/batches/{batch}/draw_region.log",


rule scenario:
    input:
        build.inputs("scenario"),
    output:
        "results/scenarios/{scenario}/scenarios.csv",
        "results/scenarios/{scenario}/scenario.provenance.json",
    log:
        "logs/scenarios/{scenario}/scenario.log",
    run:
        build.run(output, log)
