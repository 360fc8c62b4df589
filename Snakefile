# The graph is in the rule files, a file a stage. docs/development.md draws it.
include: "workflow/rules/common.smk"


rule all:
    input:
        independent_of_tables,
        everything,


rule any_step:
    """wabah's rules inherit this one: a worker runs the step that their `params` name."""
    log:
        "logs/any_step.log",
    run:
        run_step(wildcards, input, output, params, log)


include: "workflow/rules/cases.smk"
include: "workflow/rules/fitting.smk"
include: "workflow/rules/forecasting.smk"
include: "workflow/rules/analysis.smk"
include: "workflow/rules/experiments.smk"
include: "workflow/rules/report.smk"
include: "workflow/rules/hooks.smk"


for file in project.config.custom_rules:

    include: Path(file).expanduser().absolute()


build.adopt_steps()
