# A model, at its own or at fitted values -> R0, equilibria, stability, and their derivation.


rule analyze:
    input:
        model=raw("model"),
    output:
        folder=update(directory("results/models/{model}")),
        analysis="results/models/{model}/analysis.json",
        rows="results/models/{model}/analysis.csv",
        record="results/models/{model}/analyze.provenance.json",
    log:
        "logs/models/{model}/analyze.log",
    params:
        settings=settings("parameters", "population", "language"),
        sources=hashes("model"),
        code=code_hash("analyze", language),
    run:
        run_step(wildcards, input, output, params, log)


rule analyze_fit:
    input:
        region=region_file,
        fit="results/regions/{region}/{model}/fit.json",
        model=raw("model"),
    output:
        analysis="results/regions/{region}/{model}/analysis.json",
        rows="results/regions/{region}/{model}/fitted_analysis.csv",
        markdown="results/regions/{region}/{model}/derivation.md",
        latex="results/regions/{region}/{model}/derivation.tex",
        record="results/regions/{region}/{model}/analyze_fit.provenance.json",
    log:
        "logs/regions/{region}/{model}/analyze_fit.log",
    params:
        settings=settings("language"),
        sources=hashes("model"),
        code=code_hash("analyze_fit", language),
    run:
        run_step(wildcards, input, output, params, log)


build_for(each("model"), rules.analyze)
build_for(each_fit, rules.analyze_fit)
