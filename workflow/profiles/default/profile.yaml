# Runs on this machine. Snakemake finds this folder through the link `profiles` beside the Snakefile.
# Jobs go to long-lived worker processes from threads, not each to a process of its own.
force-use-threads: true
# The default scheduler stalls at thousands of jobs.
scheduler: greedy
scheduler-subsample: 20
# The provenance records decide what is stale.
drop-metadata: true
