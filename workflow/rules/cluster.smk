# Which rules run in this process when the build is on a cluster.


# Too small to be worth a place in the queue.
localrules:
    model,
    settings,
    table,


# Inside a cluster job, all do: otherwise each step would start Snakemake and import everything anew.
if not build.leads:
    workflow.localrules(*(each.name for each in workflow.rules))
