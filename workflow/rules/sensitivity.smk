# A model, and perhaps its fit -> PRCCs, a contour of R0 and a sweep of one parameter.


rule sensitivity:
    input:
        model=raw("model"),
        start=of_its_fit("region.json", "training.csv", "MODEL/fit.json"),
    output:
        folder=update(directory("results/sensitivity/{sensitivity}")),
        rows="results/sensitivity/{sensitivity}/sensitivity.csv",
        derivation=multiext("results/sensitivity/{sensitivity}/derivation", ".md", ".tex"),
        record="results/sensitivity/{sensitivity}/sensitivity.provenance.json",
    log:
        "logs/sensitivity/{sensitivity}/sensitivity.log",
    params:
        settings=settings("name", "sensitivity", "language"),
        sources=hashes("model"),
        code=code_hash("sensitivity", language),
    run:
        run_step(wildcards, input, output, params, log)


build_for(each("sensitivity"), rules.sensitivity)
