# A model, and perhaps its fit -> scenarios, optimal control, global sensitivity, simulations, SBML.
# A study file -> verdicts on its claims.
#
# These rules compute, in no language. The `draw_*` rules below word and draw what they store.


rule scenario:
    input:
        model=raw("model"),
        start=of_its_fit("region.json", "training.csv", "MODEL/fit.json"),
    output:
        rows="results/scenarios/{scenario}/scenarios.csv",
        paths="results/scenarios/{scenario}/paths.csv",
        plot_data="results/scenarios/{scenario}/values.json",
        record="results/scenarios/{scenario}/scenario.provenance.json",
    log:
        "logs/scenarios/{scenario}/scenario.log",
    params:
        folder="results/scenarios/{scenario}",
        settings=settings("name", "scenario"),
        sources=hashes("model"),
        code=code_hash("scenario"),
    run:
        run_step(wildcards, input, output, params, log)


rule study:
    input:
        study=raw("study"),
        model=raw("model"),
        table=raw("cases"),
    output:
        rows="results/studies/{study}/claims.csv",
        plot_data="results/studies/{study}/values.json",
        record="results/studies/{study}/study.provenance.json",
    log:
        "logs/studies/{study}/study.log",
    params:
        folder="results/studies/{study}",
        settings=settings("name"),
        sources=hashes("study", "model", "cases"),
        code=code_hash("study"),
    run:
        run_step(wildcards, input, output, params, log)


rule control:
    input:
        model=raw("model"),
        start=of_its_fit("region.json", "training.csv", "MODEL/fit.json"),
    output:
        rows="results/control/{control}/control.csv",
        plot_data="results/control/{control}/values.json",
        derivation="results/control/{control}/derivation.json",
        record="results/control/{control}/control.provenance.json",
    log:
        "logs/control/{control}/control.log",
    params:
        folder="results/control/{control}",
        settings=settings("name", "control"),
        sources=hashes("model"),
        code=code_hash("control"),
    run:
        run_step(wildcards, input, output, params, log)


rule sensitivity:
    input:
        model=raw("model"),
        start=of_its_fit("region.json", "training.csv", "MODEL/fit.json"),
    output:
        rows="results/sensitivity/{sensitivity}/sensitivity.csv",
        plot_data="results/sensitivity/{sensitivity}/values.json",
        derivation="results/sensitivity/{sensitivity}/derivation.json",
        record="results/sensitivity/{sensitivity}/sensitivity.provenance.json",
    log:
        "logs/sensitivity/{sensitivity}/sensitivity.log",
    params:
        folder="results/sensitivity/{sensitivity}",
        settings=settings("name", "sensitivity"),
        sources=hashes("model"),
        code=code_hash("sensitivity"),
    run:
        run_step(wildcards, input, output, params, log)


rule simulation:
    input:
        model=raw("model"),
    output:
        rows="results/simulations/{simulation}/simulations.csv",
        curves="results/simulations/{simulation}/curves.csv",
        plot_data="results/simulations/{simulation}/values.json",
        derivation="results/simulations/{simulation}/derivation.json",
        record="results/simulations/{simulation}/simulation.provenance.json",
    log:
        "logs/simulations/{simulation}/simulation.log",
    params:
        folder="results/simulations/{simulation}",
        settings=settings("name", "simulation"),
        sources=hashes("model"),
        code=code_hash("simulation"),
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


for kind, section, has_derivation in [
    ("scenario", "scenarios", False),
    ("study", "studies", False),
    ("control", "control", True),
    ("sensitivity", "sensitivity", True),
    ("simulation", "simulations", True),
]:
    folder = f"{section}/{{{kind}}}"
    derivation = [f"results/{folder}/derivation"] if has_derivation else []

    rule:
        name:
            f"draw_{kind}"
        input:
            f"results/{folder}/values.json",
            [f"{stem}.json" for stem in derivation],
        output:
            [f"{stem}.{suffix}" for stem in derivation for suffix in ("md", "tex")],
            record=f"results/{folder}/draw_experiment.provenance.json",
        log:
            f"logs/{folder}/draw_experiment.log",
        priority: LAST
        params:
            folder=f"results/{folder}",
            settings=settings("name", "language"),
            code=code_hash("draw_experiment", language),
        run:
            run_step(wildcards, input, output, params, log)

    build_for(each(kind), getattr(rules, kind), getattr(rules, f"draw_{kind}"))


build_for(each("sbml"), rules.sbml)
