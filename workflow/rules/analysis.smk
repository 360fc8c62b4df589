# A model, at its own or at fitted values -> R0, equilibria, stability, and their derivation.


use rule any_step as analyze with:
    input:
        model=raw("model"),
    output:
        analysis="results/models/{model}/analysis.json",
        rows="results/models/{model}/analysis.csv",
        model="results/models/{model}/model.yaml",
        derivation="results/models/{model}/derivation.json",
        plot_data="results/models/{model}/values.json",
        record="results/models/{model}/analyze.provenance.json",
    log:
        "logs/models/{model}/analyze.log",
    params:
        **runs("analyze", settings=["parameters", "population"], sources=["model"]),


use rule any_step as draw_analysis with:
    input:
        forced_without("models/{model}/draw_analysis.provenance.json"),
        derivation="results/models/{model}/derivation.json",
        plot_data="results/models/{model}/values.json",
        model=raw("model"),
    output:
        folder=update(directory("results/models/{model}")),
        markdown="results/models/{model}/derivation.md",
        latex="results/models/{model}/derivation.tex",
        record="results/models/{model}/draw_analysis.provenance.json",
    log:
        "logs/models/{model}/draw_analysis.log",
    priority: LAST
    params:
        **runs("draw_analysis", settings=["language"], sources=["model"]),


use rule any_step as analyze_fit with:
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
        **runs("analyze_fit", sources=["model"]),


use rule any_step as word_analysis with:
    input:
        region=region_file,
        derivation="results/regions/{region}/{model}/derivation.json",
    output:
        markdown="results/regions/{region}/{model}/derivation.md",
        latex="results/regions/{region}/{model}/derivation.tex",
        record="results/regions/{region}/{model}/word_derivation.provenance.json",
    log:
        "logs/regions/{region}/{model}/word_derivation.log",
    priority: LAST
    params:
        **runs("word_derivation", settings=["language"]),


build_for(each("model"), rules.analyze, rules.draw_analysis)
build_for(each_fit, rules.analyze_fit, rules.word_analysis)
