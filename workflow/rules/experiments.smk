# A model, and perhaps its fit -> scenarios. A study file -> verdicts on its claims.


rule scenario:
    input:
        model=raw("model"),
        start=of_its_fit("region.json", "training.csv", "MODEL/fit.json"),
    output:
        folder=update(directory("results/scenarios/{scenario}")),
        rows="results/scenarios/{scenario}/scenarios.csv",
        paths="results/scenarios/{scenario}/paths.csv",
        record="results/scenarios/{scenario}/scenario.provenance.json",
    log:
        "logs/scenarios/{scenario}/scenario.log",
    params:
        settings=settings("name", "scenario", "language"),
        sources=hashes("model"),
        code=code_hash("scenario", language),
    run:
        run_step(wildcards, input, output, params, log)


rule study:
    input:
        study=raw("study"),
        model=raw("model"),
        table=raw("cases"),
    output:
        folder=update(directory("results/studies/{study}")),
        rows="results/studies/{study}/claims.csv",
        record="results/studies/{study}/study.provenance.json",
    log:
        "logs/studies/{study}/study.log",
    params:
        settings=settings("name", "language"),
        sources=hashes("study", "model", "cases"),
        code=code_hash("study", language),
    run:
        run_step(wildcards, input, output, params, log)


build_for(each("scenario"), rules.scenario)
build_for(each("study"), rules.study)
