"""From a config to a finished build: the plan, and how Snakemake carries it out."""
