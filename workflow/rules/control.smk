# A model with controls, and perhaps its fit -> optimal strategies and their ICERs.


rule control:
    input:
        model=raw("model"),
        start=of_its_fit("region.json", "training.csv", "MODEL/fit.json"),
    output:
        folder=update(directory("results/control/{control}")),
        rows="results/control/{control}/control.csv",
        derivation=multiext("results/control/{control}/derivation", ".md", ".tex"),
        record="results/control/{control}/control.provenance.json",
    log:
        "logs/control/{control}/control.log",
    params:
        settings=settings("name", "control", "language"),
        sources=hashes("model"),
        code=code_hash("control", language),
    run:
        run_step(wildcards, input, output, params, log)


build_for(each("control"), rules.control)
