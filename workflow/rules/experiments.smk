# A model, and perhaps its fit -> scenarios, optimal control, global sensitivity, simulations, SBML.
# A study file -> verdicts on its claims.
#
# These rules compute, in no language. The `draw_*` rules below word and draw what they store.


use rule any_step as scenario with:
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
        **runs("scenario", settings=["name", "scenario"], sources=["model"], shares_folder=True),


use rule any_step as study with:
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
        **runs("study", settings=["name"], sources=["study", "model", "cases"], shares_folder=True),


use rule any_step as control with:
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
        **runs("control", settings=["name", "control"], sources=["model"], shares_folder=True),


use rule any_step as sensitivity with:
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
        **runs(
            "sensitivity", settings=["name", "sensitivity"], sources=["model"], shares_folder=True
        ),


use rule any_step as simulation with:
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
        **runs("simulation", settings=["name", "simulation"], sources=["model"], shares_folder=True),


use rule any_step as sbml with:
    input:
        model=raw("model"),
    output:
        model="results/sbml/{sbml}/model.xml",
        record="results/sbml/{sbml}/sbml.provenance.json",
    log:
        "logs/sbml/{sbml}/sbml.log",
    params:
        **runs("sbml", sources=["model"]),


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
            forced_without(f"{folder}/draw_experiment.provenance.json"),
            f"results/{folder}/values.json",
            [f"{stem}.json" for stem in derivation],
        output:
            [f"{stem}.{suffix}" for stem in derivation for suffix in ("md", "tex")],
            folder=update(directory(f"results/{folder}")),
            record=f"results/{folder}/draw_experiment.provenance.json",
        log:
            f"logs/{folder}/draw_experiment.log",
        priority: LAST
        params:
            **runs("draw_experiment", settings=["name", "language"]),
        run:
            run_step(wildcards, input, output, params, log)

    build_for(each(kind), getattr(rules, kind), getattr(rules, f"draw_{kind}"))


build_for(each("sbml"), rules.sbml)
