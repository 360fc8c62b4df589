# A model -> its runs from a given start, and its SBML.


rule simulation:
    input:
        model=raw("model"),
    output:
        folder=update(directory("results/simulations/{simulation}")),
        rows="results/simulations/{simulation}/simulations.csv",
        curves="results/simulations/{simulation}/curves.csv",
        record="results/simulations/{simulation}/simulation.provenance.json",
    log:
        "logs/simulations/{simulation}/simulation.log",
    params:
        settings=settings("name", "simulation", "language"),
        sources=hashes("model"),
        code=code_hash("simulation", language),
    run:
        run_step(wildcards, input, output, params, log)


rule sbml:
    input:
        model=raw("model"),
    output:
        model="results/sbml/{sbml}/model.xml",
        record="results/sbml/{sbml}/sbml.provenance.json",
    log:
        "logs/sbml/{sbml}/sbml.log",
    params:
        settings=settings(),
        sources=hashes("model"),
        code=code_hash("sbml"),
    run:
        run_step(wildcards, input, output, params, log)


build_for(each("simulation"), rules.simulation)
build_for(each("sbml"), rules.sbml)
