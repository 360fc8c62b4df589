# The graph is in the rule files, a file a stage. docs/development.md draws it.
include: "workflow/rules/common.smk"


rule all:
    default_target: True
    input:
        independent_of_tables,
        everything,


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
