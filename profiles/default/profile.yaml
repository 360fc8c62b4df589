# Runs on this machine. Jobs go to long-lived worker processes from threads, not each to a process
# of its own.
force-use-threads: true
# The default scheduler stalls at thousands of jobs.
scheduler: greedy
scheduler-subsample: 20
# Go on after kill -9.
rerun-incomplete: true
# A file that is only touched or copied reruns nothing.
max-checksum-file-size: 1GB
