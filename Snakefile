include: "workflow/rules/build.smk"


rule all:
    input:
        build.targets(),


include: "workflow/rules/cases.smk"
include: "workflow/rules/models.smk"
include: "workflow/rules/fitting.smk"
include: "workflow/rules/forecasting.smk"
include: "workflow/rules/report.smk"
include: "workflow/rules/cluster.smk"
