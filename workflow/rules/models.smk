# Model and study files -> analyses, derivations and verdicts on published claims.


rule model:
    input:
        build.inputs("model"),
    output:
        "results/models/{model}/model.yaml",
        "results/models/{model}/model.provenance.json",
    log:
        "logs/models/{model}/model.log",
    run:
        build.run(output, log)


rule analyze:
    input:
        build.inputs("analyze"),
    output:
        "results/models/{model}/analysis.json",
        "results/models/{model}/analyze.provenance.json",
    log:
        "logs/models/{model}/analyze.log",
    run:
        build.run(output, log)


rule study:
    input:
        build.inputs("study"),
    output:
        "results/studies/{study}/claims.csv",
        "results/studies/{study}/study.provenance.json",
    log:
        "logs/studies/{study}/study.log",
    run:
        build.run(output, log)
