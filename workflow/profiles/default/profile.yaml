# Runs on this machine. Snakemake finds this folder through the link `profiles` beside the Snakefile.
# The default scheduler stalls at thousands of jobs.
scheduler: greedy
scheduler-subsample: 20
# The provenance records decide what is stale.
drop-metadata: true
