# A model, at its own or at fitted values -> R0, equilibria, stability, and their derivation.


rule analyze:
    input:
        model=raw("model"),
    output:
        analysis="results/models/{model}/analysis.json",
        rows="results/models/{model}/analysis.csv",
        model="results/models/{model}/model.yaml",
        derivation="results/models/{model}/derivation.json",
        figures="results/models/{model}/figures.json",
        record="results/models/{model}/analyze.provenance.json",
    log:
        "logs/models/{model}/analyze.log",
    params:
        settings=settings("parameters", "population"),
        sources=hashes("model"),
        code=code_hash("analyze"),
    run:
        run_step(wildcards, input, output, params, log)


rule draw_analysis:
    input:
        analysis="results/models/{model}/analysis.json",
        derivation="results/models/{model}/derivation.json",
        figures="results/models/{model}/figures.json",
        model=raw("model"),
    output:
        markdown="results/models/{model}/derivation.md",
        latex="results/models/{model}/derivation.tex",
        record="results/models/{model}/draw_analysis.provenance.json",
    log:
        "logs/models/{model}/draw_analysis.log",
    priority: LAST
    params:
        folder="results/models/{model}",
        settings=settings("language"),
        sources=hashes("model"),
        code=code_hash("draw_analysis", language),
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
        derivation="results/regions/{region}/{model}/derivation.json",
        record="results/regions/{region}/{model}/analyze_fit.provenance.json",
    log:
        "logs/regions/{region}/{model}/analyze_fit.log",
    params:
        sources=hashes("model"),
        code=code_hash("analyze_fit"),
    run:
        run_step(wildcards, input, output, params, log)


rule word_analysis:
    input:
        region=region_file,
        derivation="results/regions/{region}/{model}/derivation.json",
    output:
        markdown="results/regions/{region}/{model}/derivation.md",
        latex="results/regions/{region}/{model}/derivation.tex",
        record="results/regions/{region}/{model}/word_analysis.provenance.json",
    log:
        "logs/regions/{region}/{model}/word_analysis.log",
    priority: LAST
    params:
        settings=settings("language"),
        code=code_hash("word_analysis", language),
    run:
        run_step(wildcards, input, output, params, log)


build_for(each("model"), rules.analyze, rules.draw_analysis)
build_for(each_fit, rules.analyze_fit, rules.word_analysis)
